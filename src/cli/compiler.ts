// The exports of the compiler's bundle.
export { build } from "../driver/build.js";
export { diskHost } from "../driver/host.js";
export { storeLibraryTrees } from "../driver/library.js";
export { newMemory } from "../driver/memory.js";
export { answer } from "../driver/requests.js";
export { main } from "./main.js";
