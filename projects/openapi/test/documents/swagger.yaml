swagger: 2.0
info: { title: Archive, version: '1' }
basePath: /archive
produces: [application/json]
parameters:
  note: { name: note, in: formData, type: string }
responses:
  record: { description: A record., schema: { $ref: '#/definitions/Record' } }
paths:
  x-owner: records team
  /records:
    x-internal: true
    get:
      tags: [record-controller]
      operationId: listUsingGET_3
      parameters:
        - { name: ids, in: query, type: array, items: { type: integer } }
        - { name: tags, in: query, type: array, items: { type: string }, collectionFormat: multi }
      responses: { 200: { $ref: '#/responses/record' } }
    post:
      tags: [record-controller]
      operationId: uploadUsingPOST
      consumes: [application/json]
      parameters:
        - { name: files, in: formData, required: true, type: array, items: { type: file } }
        - $ref: '#/parameters/note'
        - { name: folder, in: body, schema: { type: string } }
      responses: { 200: { $ref: '#/responses/record' }, 201: { description: Created } }
  /records/{id:\d{4}}:
    put:
      tags: [record-controller]
      operationId: saveUsingPUT
      parameters:
        - { name: first, in: body, schema: { type: string } }
        - { name: record, in: body, required: true, schema: { $ref: '#/definitions/Record' } }
        - { name: stray, in: path, type: string }
        - { name: bad header, in: header, type: string }
      responses: { 200: { description: OK } }
    post:
      tags: [record-controller]
      operationId: markUsingPOST
      parameters:
        - { name: id, in: path, type: integer }
        - { name: marks, in: formData, type: array, items: { type: string, enum: [old, new] } }
      responses: { 200: { description: OK } }
  /records/export/:kind?year={year}&full=1:
    get:
      tags: [record-controller]
      operationId: exportUsingGET
      produces: [application/pdf]
      parameters:
        - { name: kind, in: path, type: string }
        - { name: like, in: body, schema: { $ref: '#/definitions/Record' } }
      responses: { 200: { description: OK } }
definitions:
  Record:
    type: object
    properties:
      title: { type: string, x-nullable: true }
      level: { type: integer, enum: ['1', '2'] }
