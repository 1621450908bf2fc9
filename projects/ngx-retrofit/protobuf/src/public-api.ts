export { protobuf } from './protobuf';
