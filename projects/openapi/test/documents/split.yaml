openapi: 3.0.3
info: { title: In several files, version: '1' }
paths:
  /owners:
    $ref: parts/owners.yaml
components:
  schemas:
    Person: { $ref: parts/owner.yaml }
    Name: { type: string }
