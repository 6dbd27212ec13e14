export { extensionData } from './extension-data.js';
export { keepUnknown, unknownMembersOf } from './keep-unknown.js';
