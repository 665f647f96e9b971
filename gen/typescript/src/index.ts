export type { Credentials, CredentialStore } from "./credentials.js";
export { TaskwellError } from "./errors.js";
export type { Change, FeedData, FeedOptions, FeedUpdate } from "./feed.js";
export type * from "./models.gen.js";
export type { paths } from "./schema.gen.js";
export { Taskwell, type TaskwellOptions, type UploadOptions } from "./taskwell.js";
