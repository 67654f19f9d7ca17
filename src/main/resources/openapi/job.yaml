# Schemas: a job and its history.
Status:
  type: string
  description: |
    - `queued`, `running`: live.
    - `solved`: the matrix as returned passed a check that is independent of the solver, and any objective converged.
    - `infeasible`: it is proven that nothing completes, and `conflict` says why.
    - `unsolved`: the run ended for `reason`. The best iterate is kept.
    - `cancelled`: stopped by request. The best iterate is kept.
    - `failed`: the service's own fault. There is no result.
Reason:
  type: string
  nullable: true
  description: Why a job is `unsolved`.
Job:
  type: object
  description: A job as it stands. It is small, and never holds a matrix.
  required: [id, constraint, status, createdAt, links]
  properties:
    id: {type: string, description: The job's id.}
    name: {type: string, nullable: true, description: The problem's name.}
    constraint: {$ref: '#/components/schemas/Constraint'}
    status: {$ref: '#/components/schemas/Status'}
    reason: {$ref: '#/components/schemas/Reason'}
    failure: {type: string, nullable: true, description: 'What went wrong, for a job that has `failed`.'}
    createdAt: {type: string, format: date-time, description: When it was submitted.}
    startedAt: {type: string, format: date-time, nullable: true, description: When a worker took it.}
    finishedAt: {type: string, format: date-time, nullable: true, description: When it ended.}
    samples: {type: integer, nullable: true, description: The number of runs asked for.}
    progress: {$ref: '#/components/schemas/Progress'}
    links: {$ref: '#/components/schemas/Links'}
Progress:
  type: object
  nullable: true
  description: How far a job has come. Null until it has begun to solve.
  required: [stage, iteration, seconds]
  properties:
    stage: {type: string, description: The stage that is running.}
    iteration: {type: integer, format: int64, description: The steps of all stages so far.}
    residual: {type: number, format: double, nullable: true, description: The latest relative residual.}
    seconds: {type: number, format: double, description: The solving time so far.}
    samplesFinished: {type: integer, nullable: true, description: 'With `samples`, the runs that are stored.'}
Links:
  type: object
  description: The paths of a job's routes.
  required: [self, result, problem, iterates, events, cancel, page]
  properties:
    self: {type: string, description: The job.}
    result: {type: string, description: Its result.}
    problem: {type: string, description: Its problem.}
    iterates: {type: string, description: Its convergence history.}
    events: {type: string, description: Its event stream.}
    cancel: {type: string, description: Where to post to cancel it.}
    samples: {type: string, description: 'Its runs, where it has `samples`.'}
    page: {type: string, description: The job on the web page.}
JobPage:
  type: object
  description: A page of jobs.
  required: [items]
  properties:
    items:
      type: array
      description: Newest first.
      items: {$ref: '#/components/schemas/Job'}
    next: {type: string, nullable: true, description: The `cursor` of the next page. Null on the last.}
HistoryPage:
  type: object
  description: A page of the convergence history.
  required: [items]
  properties:
    items:
      type: array
      description: In the order of their iterations.
      items: {$ref: '#/components/schemas/HistoryPoint'}
    next: {type: integer, format: int64, nullable: true, description: The `after` of the next page. Null on the last.}
HistoryPoint:
  type: object
  description: One point of the convergence history.
  required: [iteration, stage, seconds, stored]
  properties:
    iteration: {type: integer, format: int64, description: The steps of all stages up to here.}
    stage: {type: string, description: The stage that made this step.}
    residual: {type: number, format: double, nullable: true, description: The stage's relative residual.}
    relativeErrorDb:
      {type: number, format: double, nullable: true, description: 'The shadow''s gap to the second set, in decibels.'}
    seconds: {type: number, format: double, description: The solving time up to here.}
    stored: {type: boolean, description: Whether this iterate can be fetched.}
