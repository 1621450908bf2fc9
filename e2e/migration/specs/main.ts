import '@angular/compiler';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import './interceptors.spec';
import './screens.spec';
import './services.spec';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
