// Generated from openapi.yaml by generate.js. Do not edit.

export const traits: Record<string, { keyed?: true; multipart?: true; commaLists?: string[] }> = {
  "put /api/v1/users/me/photo": {"multipart":true},
  "get /api/v1/users/me/security-events": {"commaLists":["type"]},
  "get /api/v1/security-events": {"commaLists":["type"]},
  "get /api/v2/tasks": {"commaLists":["status","priority","include"]},
  "post /api/v2/tasks": {"keyed":true},
  "post /api/v2/tasks/{id}/skip": {"keyed":true},
  "post /api/v2/tasks/{id}/postpone": {"keyed":true},
  "post /api/v2/tasks/batch": {"keyed":true},
  "get /api/v1/tasks": {"commaLists":["status","priority"]},
  "post /api/v1/tasks": {"keyed":true},
  "post /api/v2/tasks/{id}/comments": {"keyed":true},
  "post /api/v2/tasks/{id}/attachments": {"keyed":true,"multipart":true},
  "get /api/v2/attachments": {"commaLists":["ids"]},
  "get /api/v2/projects": {"commaLists":["include"]},
  "post /api/v2/projects": {"keyed":true},
  "post /api/v2/projects/{id}/sections": {"keyed":true},
  "get /api/v2/sync": {"commaLists":["types"]},
  "get /api/v2/events": {"commaLists":["types"]},
  "post /api/v2/tasks/{id}/reminders": {"keyed":true},
  "post /api/v2/imports": {"multipart":true},
};
