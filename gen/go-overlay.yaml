# Applied to the contract before Go code is generated from it.
overlay: 1.0.0
info:
  title: Go adjustments
  version: 1.0.0
actions:
  # Only input needs to tell null from absent. In replies, which are the schemas
  # that allow further properties, a plain pointer is easier to use and faster.
  - target: $.components.schemas[?(@.additionalProperties != false)].properties[?(@.nullable == true)]
    update:
      nullable: false
      readOnly: true
      x-omitempty: false
  # Here null and absent mean the same.
  - target: $.components.schemas['Device','ClientId']
    update: {nullable: false}
  - target: $.components.schemas['Registration','RefreshTokenInput'].properties['isPremium','invitation','refreshToken']
    update: {nullable: false}
  - target: $.components.schemas.Registration.properties.role
    update: {nullable: false, x-go-type: Role}
  # The first query or header parameter of a released operation is removed here, or
  # it would change that operation's Go signatures. docs/architecture.md has the form.
  - target: $.paths.*.*.parameters[?(@['$ref'] == '#/components/parameters/ReplicaWrite')]
    remove: true
