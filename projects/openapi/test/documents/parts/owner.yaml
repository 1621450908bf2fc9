type: object
properties:
  name: { $ref: '../split.yaml#/components/schemas/Name' }
  address: { $ref: '#/definitions/Address' }
  heir: { $ref: owner.yaml }
definitions:
  Address: { type: string }
