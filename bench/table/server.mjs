// The tickets of the table benchmark. Each contender has a list of its own.
export const ROWS = 2000;

function ticket(id, title = `Ticket ${id}: water the fern`) {
  return {
    id,
    title,
    done: id % 3 === 0,
    points: id % 8,
    createdAt: new Date(id * 3_600_000).toISOString(),
    owner: { id: id % 20, name: `User ${id % 20}` },
    labels: ['garden', `week ${id % 52}`],
  };
}

export function ticketRoutes(express) {
  const rows = Array.from({ length: ROWS }, (_, place) => ticket(ROWS - place));
  return express
    .Router()
    .use(express.json())
    .get('/tickets', (_, response) => response.json(rows))
    .patch('/tickets/:id', ({ params, body }, response) => {
      const row = rows.find(({ id }) => id === +params.id);
      response.json(Object.assign(row, body));
    })
    .post('/tickets', ({ body }, response) => {
      rows.unshift(ticket(rows[0].id + 1, body.title));
      // The list is of the newest, so that each round has as many.
      rows.pop();
      response.json(rows[0]);
    });
}
