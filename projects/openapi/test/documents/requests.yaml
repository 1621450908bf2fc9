openapi: 3.0.3
info: { title: Library, version: '1' }
servers:
  - url: https://{host}/{version}
    variables: { host: { default: books.invalid }, version: { default: v2 } }
security: [{ token: [] }]
tags: [{ name: books, description: The catalogue. }]
paths:
  /books:
    get:
      tags: [books, search]
      operationId: listBooks
      parameters:
        - { name: shelf, in: query, required: true, schema: { type: integer } }
        - { name: page, in: query, description: Counted from one., schema: { type: integer } }
        - {
            name: ids,
            in: query,
            explode: false,
            schema: &numbers { type: array, items: { type: integer } },
          }
        - { name: years, in: query, explode: false, schema: *numbers }
        - { name: rooms, in: query, style: pipeDelimited, schema: *numbers }
        - { name: X-Trace-Id, in: header, schema: { type: string } }
        - { name: Authorization, in: header, required: true, schema: { type: string } }
        - { name: theme, in: cookie, schema: { type: string } }
      responses:
        200: &book
          description: A book.
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
    post:
      tags: [books]
      operationId: addBook
      requestBody:
        required: true
        content:
          application/xml: { schema: { $ref: '#/components/schemas/Book' } }
          application/json: { schema: { $ref: '#/components/schemas/Book' } }
      responses: { 201: *book }
  /books/:
    get:
      tags: [books]
      operationId: search
      security: [{}, { token: [] }]
      parameters:
        - name: filter
          in: query
          style: deepObject
          schema: { type: object, properties: { author: { type: string }, years: *numbers } }
        - name: paging
          in: query
          schema: { type: object, properties: { size: { type: integer } } }
        - { name: words, in: query, style: spaceDelimited, schema: *numbers }
      responses: { 200: *book }
  /books/{id}:
    parameters: [{ $ref: '#/components/parameters/id' }]
    patch:
      tags: [books]
      operationId: amend
      summary: Changes a book.
      deprecated: true
      requestBody:
        content: { application/merge-patch+json: { schema: { type: object } } }
      responses: { 200: *book, 204: { description: No change. } }
    delete:
      tags: [books]
      responses: { 204: { description: Gone. }, default: *book }
    trace:
      tags: [books]
      responses: {}
  /books/{id}/title:
    parameters: [{ $ref: '#/components/parameters/id' }]
    get:
      tags: [books]
      operationId: title
      responses:
        200: { description: Text., content: { text/plain: { schema: { type: string } } } }
    put:
      tags: [books]
      operationId: rename
      requestBody: { required: true, content: { application/json: { schema: { type: string } } } }
      responses: { 204: { description: Done. } }
  /books/{id}/cover:
    parameters: [{ $ref: '#/components/parameters/id' }]
    get:
      tags: [books]
      operationId: cover
      responses: { 200: { description: A picture., content: { image/png: {} } } }
    put:
      tags: [books]
      operationId: setCover
      requestBody: { required: true, content: { image/png: {} } }
      responses: { 204: { description: Done. } }
    post:
      tags: [books]
      operationId: uploadCover
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties: { caption: { type: string }, file: { type: string, format: binary } }
      responses: { 204: { description: Done. } }
  /books/editions{years}/{format}/{ids}:
    get:
      tags: [books]
      operationId: editions
      parameters:
        - { name: years, in: path, style: matrix, schema: *numbers }
        - { name: format, in: path, style: label, schema: { type: string } }
        - { name: ids, in: path, schema: *numbers }
      responses: { 200: *book }
  /api/v1/session/login:
    post:
      security: []
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [name]
              properties: { name: { type: string }, scopes: *numbers }
            encoding: { scopes: { explode: false } }
      responses: { 200: { $ref: '#/components/responses/Greeting' } }
components:
  securitySchemes: { token: { type: http, scheme: bearer } }
  parameters:
    id: { name: id, in: path, required: true, description: Its number., schema: { type: integer } }
  responses:
    Greeting:
      description: Hello.
      content:
        application/json: { schema: { type: object, properties: { hello: { type: string } } } }
  schemas:
    Book:
      type: object
      required: [id, title]
      properties: { id: { type: integer, readOnly: true }, title: { type: string } }
