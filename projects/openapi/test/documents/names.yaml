openapi: 3.0.3
info: { title: Awkward names and text, version: '1' }
tags:
  - { name: 订单管理, description: Order Controller }
  - { name: ../../escape, description: '*/ throw new Error("tag"); /*' }
paths:
  /a:
    get: { tags: [用户管理], operationId: 查询用户 }
    put: { tags: [订单管理], operationId: constructor }
    post: { tags: [帐号 Account], operationId: then }
    patch: { tags: [con], operationId: 2fa }
    delete: { tags: [User], operationId: delete }
    head: { tags: [user], operationId: '***' }
  "/it's/\"{a b}\"/{class}/`${x}`\n":
    get:
      tags: [../../escape]
      operationId: "run'); throw 1; //"
      summary: "*/ throw 1; /*\u2028throw 2;\n@ts-expect-error"
      parameters:
        - { name: class, in: query, description: '*/ throw 3; /*', schema: { type: string } }
        - { name: "it's\n\\", in: query, schema: { type: string } }
        - { name: asObservable, in: header, schema: { type: string } }
      responses:
        200:
          description: ''
          content: { application/json: { schema: { $ref: '#/components/schemas/Observable' } } }
  /b:
    get: { tags: [people], operationId: PeopleController_findAll }
    put: { tags: [people], operationId: people/replace-all }
    post: { tags: [people], operationId: create_person_b_post }
    patch: { tags: [people], operationId: twin }
    delete: { tags: [people], operationId: twin }
components:
  schemas:
    Page«List«Item»»: { type: string }
    shop.model.Item: { type: string }
    'Shop.Page`1[[Shop.Item, Shop, Version=1.0.0.0, Culture=neutral, PublicKeyToken=null]]': {}
    用户信息: { type: string }
    class: { type: string }
    3d: { type: string }
    '!!!': { type: string }
    Body: { type: string }
    UserApi: { type: string }
    line_item: { type: integer }
    LineItem: { type: string }
    Observable:
      description: '@ts-expect-error'
      properties:
        __proto__: { type: string }
        "a'b\n": { enum: ["'; throw 4; '", "\\", "\u2028"] }
