export { xml, type XmlOptions } from './xml';
