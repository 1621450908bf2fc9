# Every parameter style and body kind. An enum pins each value, so one that is misread is refused.
# An operation's id ends in the kind of value that it is called with.
openapi: 3.0.3
info: { title: Styles, version: '1' }
x-shared:
  - &done { '204': { description: Accepted. } }
  - &Word { type: string, enum: ['a b'] }
  - &Words { type: array, minItems: 2, maxItems: 2, items: { type: string, enum: [red, blue] } }
  - &Point
    type: object
    required: [x, y]
    properties: { x: { type: integer, enum: [1] }, y: { type: string, enum: [up] } }
  - &Form
    type: object
    required: [word, words]
    properties: { word: *Word, words: *Words }
paths:
  /path/simpleWord/{value}:
    get:
      operationId: simpleWord
      parameters:
        - { name: value, in: path, style: simple, explode: false, required: true, schema: *Word }
      responses: *done
  /path/simpleWords/{value}:
    get:
      operationId: simpleWords
      parameters:
        - { name: value, in: path, style: simple, explode: false, required: true, schema: *Words }
      responses: *done
  /path/simplePoint/{value}:
    get:
      operationId: simplePoint
      parameters:
        - { name: value, in: path, style: simple, explode: false, required: true, schema: *Point }
      responses: *done
  /path/simpleExplodedWord/{value}:
    get:
      operationId: simpleExplodedWord
      parameters:
        - { name: value, in: path, style: simple, explode: true, required: true, schema: *Word }
      responses: *done
  /path/simpleExplodedWords/{value}:
    get:
      operationId: simpleExplodedWords
      parameters:
        - { name: value, in: path, style: simple, explode: true, required: true, schema: *Words }
      responses: *done
  /path/simpleExplodedPoint/{value}:
    get:
      operationId: simpleExplodedPoint
      parameters:
        - { name: value, in: path, style: simple, explode: true, required: true, schema: *Point }
      responses: *done
  /path/labelWord/{value}:
    get:
      operationId: labelWord
      parameters:
        - { name: value, in: path, style: label, explode: false, required: true, schema: *Word }
      responses: *done
  /path/labelWords/{value}:
    get:
      operationId: labelWords
      parameters:
        - { name: value, in: path, style: label, explode: false, required: true, schema: *Words }
      responses: *done
  /path/labelPoint/{value}:
    get:
      operationId: labelPoint
      parameters:
        - { name: value, in: path, style: label, explode: false, required: true, schema: *Point }
      responses: *done
  /path/labelExplodedWord/{value}:
    get:
      operationId: labelExplodedWord
      parameters:
        - { name: value, in: path, style: label, explode: true, required: true, schema: *Word }
      responses: *done
  /path/labelExplodedWords/{value}:
    get:
      operationId: labelExplodedWords
      parameters:
        - { name: value, in: path, style: label, explode: true, required: true, schema: *Words }
      responses: *done
  /path/labelExplodedPoint/{value}:
    get:
      operationId: labelExplodedPoint
      parameters:
        - { name: value, in: path, style: label, explode: true, required: true, schema: *Point }
      responses: *done
  /path/matrixWord/{value}:
    get:
      operationId: matrixWord
      parameters:
        - { name: value, in: path, style: matrix, explode: false, required: true, schema: *Word }
      responses: *done
  /path/matrixWords/{value}:
    get:
      operationId: matrixWords
      parameters:
        - { name: value, in: path, style: matrix, explode: false, required: true, schema: *Words }
      responses: *done
  /path/matrixPoint/{value}:
    get:
      operationId: matrixPoint
      parameters:
        - { name: value, in: path, style: matrix, explode: false, required: true, schema: *Point }
      responses: *done
  /path/matrixExplodedWord/{value}:
    get:
      operationId: matrixExplodedWord
      parameters:
        - { name: value, in: path, style: matrix, explode: true, required: true, schema: *Word }
      responses: *done
  /path/matrixExplodedWords/{value}:
    get:
      operationId: matrixExplodedWords
      parameters:
        - { name: value, in: path, style: matrix, explode: true, required: true, schema: *Words }
      responses: *done
  /path/matrixExplodedPoint/{value}:
    get:
      operationId: matrixExplodedPoint
      parameters:
        - { name: value, in: path, style: matrix, explode: true, required: true, schema: *Point }
      responses: *done
  /query/formWord:
    get:
      operationId: formWord
      parameters:
        - { name: value, in: query, required: true, schema: *Word }
      responses: *done
  /query/formWords:
    get:
      operationId: formWords
      parameters:
        - { name: value, in: query, explode: false, required: true, schema: *Words }
      responses: *done
  /query/formExplodedWords:
    get:
      operationId: formExplodedWords
      parameters:
        - { name: value, in: query, explode: true, required: true, schema: *Words }
      responses: *done
  /query/formPoint:
    get:
      operationId: formPoint
      parameters:
        - { name: value, in: query, explode: false, required: true, schema: *Point }
      responses: *done
  /query/formExplodedPoint:
    get:
      operationId: formExplodedPoint
      parameters:
        - { name: value, in: query, explode: true, required: true, schema: *Point }
      responses: *done
  /query/spaceWords:
    get:
      operationId: spaceWords
      parameters:
        - {
            name: value,
            in: query,
            style: spaceDelimited,
            explode: false,
            required: true,
            schema: *Words,
          }
      responses: *done
  /query/pipeWords:
    get:
      operationId: pipeWords
      parameters:
        - {
            name: value,
            in: query,
            style: pipeDelimited,
            explode: false,
            required: true,
            schema: *Words,
          }
      responses: *done
  /query/deepPoint:
    get:
      operationId: deepPoint
      parameters:
        - {
            name: value,
            in: query,
            style: deepObject,
            explode: true,
            required: true,
            schema: *Point,
          }
      responses: *done
  /header/headerWord:
    get:
      operationId: headerWord
      parameters:
        - { name: X-Value, in: header, required: true, schema: *Word }
      responses: *done
  /header/headerWords:
    get:
      operationId: headerWords
      parameters:
        - { name: X-Value, in: header, required: true, schema: *Words }
      responses: *done
  /header/headerPoint:
    get:
      operationId: headerPoint
      parameters:
        - { name: X-Value, in: header, required: true, schema: *Point }
      responses: *done
  /header/headerExplodedPoint:
    get:
      operationId: headerExplodedPoint
      parameters:
        - { name: X-Value, in: header, explode: true, required: true, schema: *Point }
      responses: *done
  /query/json:
    get:
      operationId: jsonPoint
      parameters:
        - {
            name: value,
            in: query,
            required: true,
            content: { application/json: { schema: *Point } },
          }
      responses: *done
  /query/mixed:
    get:
      operationId: allMixed
      parameters:
        - { name: repeated, in: query, required: true, schema: *Words }
        - { name: commas, in: query, explode: false, required: true, schema: *Words }
        - {
            name: pipes,
            in: query,
            style: pipeDelimited,
            explode: false,
            required: true,
            schema: *Words,
          }
        - { name: pairs, in: query, explode: false, required: true, schema: *Point }
        - {
            name: deep,
            in: query,
            style: deepObject,
            explode: true,
            required: true,
            schema: *Point,
          }
      responses: *done
  /body/bodyPoint:
    post:
      operationId: bodyPoint
      requestBody:
        required: true
        content:
          application/json:
            schema: *Point
      responses: *done
  /body/bodyWords:
    post:
      operationId: bodyWords
      requestBody:
        required: true
        content:
          application/json:
            schema: *Words
      responses: *done
  /body/quotedWord:
    post:
      operationId: quotedWord
      requestBody:
        required: true
        content:
          application/json:
            schema: *Word
      responses: *done
  /body/patchPoint:
    post:
      operationId: patchPoint
      requestBody:
        required: true
        content:
          application/merge-patch+json:
            schema: *Point
      responses: *done
  /body/versionedPoint:
    post:
      operationId: versionedPoint
      requestBody:
        required: true
        content:
          'application/json; v=2.0':
            schema: *Point
      responses: *done
  /body/textWord:
    post:
      operationId: textWord
      requestBody:
        required: true
        content:
          text/plain:
            schema: *Word
      responses: *done
  /body/bodyBytes:
    post:
      operationId: bodyBytes
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: { type: string, format: binary }
      responses: *done
  /body/bodyForm:
    post:
      operationId: bodyForm
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: *Form
            # Of a repeated field, Prism reads the last value alone.
            encoding: { words: { style: form, explode: false, allowReserved: true } }
      responses: *done
  /body/bodyUpload:
    post:
      operationId: bodyUpload
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [word, file]
              properties: { word: *Word, file: { type: string, format: binary } }
      responses: *done
