import { Injectable, signal } from '@angular/core';

export const TOAST_MS = 8000;
const MAX_TOASTS = 3;

export interface Toast {
  text: string;
}

@Injectable({ providedIn: 'root' })
export class Toasts {
  private readonly toasts = signal<Toast[]>([]);
  readonly shown = this.toasts.asReadonly();

  show(text: string): void {
    const toast = { text };
    this.toasts.update((toasts) => [...toasts, toast].slice(-MAX_TOASTS));
    setTimeout(() => this.dismiss(toast), TOAST_MS);
  }

  dismiss(toast: Toast): void {
    this.toasts.update((toasts) => toasts.filter((other) => other !== toast));
  }
}
