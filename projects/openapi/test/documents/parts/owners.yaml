get:
  responses:
    200:
      description: An owner.
      content: { application/json: { schema: { $ref: owner.yaml } } }
