import { BasePath, BaseService, GET, Path, Query, Response } from 'ts-retrofit';

@BasePath('/api/users')
export class TsRetrofitApi extends BaseService {
  @GET('/{id}')
  async get(
    @Path('id') id: number,
    @Query('fields') fields: string,
    @Query('page') page: number,
  ): Promise<Response> {
    return {} as Response;
  }
}
