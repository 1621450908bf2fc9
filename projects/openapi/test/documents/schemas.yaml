openapi: 3.1.0
info: { title: Shapes, version: '1' }
paths: {}
components:
  schemas:
    Colour: { type: [string, 'null'], enum: [red, 7], description: A paint., deprecated: true }
    Level: { type: integer, enum: [-1, 1], x-enum-varnames: [Low, High] }
    Maybe: { anyOf: [{ type: string }, { type: 'null' }] }
    Legacy: { nullable: true, allOf: [{ $ref: '#/components/schemas/Base' }] }
    Base: { type: object, properties: { id: { type: integer } } }
    Derived:
      allOf:
        - $ref: '#/components/schemas/Base'
        - { type: object, properties: { name: { type: string } }, required: [id] }
    Rival:
      allOf:
        - $ref: '#/components/schemas/Derived'
        - { type: object, properties: { id: { type: integer } } }
    Counts: { type: object, additionalProperties: { type: integer } }
    Mixed:
      type: object
      properties: { label: { type: string } }
      additionalProperties: { type: integer }
    Anything: {}
    Point: { type: array, prefixItems: [{ type: number }, { type: number }], items: false }
    Tree:
      type: object
      properties:
        children: { type: array, items: { $ref: '#/components/schemas/Tree' } }
        first: { allOf: [{ $ref: '#/components/schemas/Tree' }], required: [first] }
    Json:
      oneOf:
        - type: string
        - { type: array, items: { $ref: '#/components/schemas/Json' } }
        - { type: object, additionalProperties: { $ref: '#/components/schemas/Json' } }
    Pet:
      type: object
      required: [kind]
      properties: { kind: { type: string } }
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator:
        propertyName: kind
        mapping: { cat: '#/components/schemas/Cat', dog: '#/components/schemas/Dog' }
    Cat:
      allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { lives: { type: integer } } }]
    Dog:
      allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { kind: { const: dog } } }]
    Chicken: { $ref: '#/components/schemas/Egg' }
    Egg: { $ref: '#/components/schemas/Chicken' }
    BaseId: { $ref: '#/components/schemas/Base/properties/id' }
    Orphan: { properties: { parent: { $ref: '#/components/schemas/Missing' } } }
