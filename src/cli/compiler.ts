// The exports of the compiler's bundle.
export { storeLibraryTrees } from "../driver/library.js";
export { answer } from "../driver/requests.js";
export { main } from "./main.js";
