# What several routes share.
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Needed only where the service has `lacuna.api-keys`. Each key sees its own jobs alone.
  parameters:
    Id:
      name: id
      in: path
      required: true
      description: The job's id.
      schema: {type: string}
    Prefer:
      name: Prefer
      in: header
      description: '`wait=N` holds the reply until the job ends, for N seconds at most. Above 60 it counts as 60.'
      schema: {type: string}
      example: wait=30
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: Makes a retry safe. The same key, body and fields give the same job; with others it is a 422.
      schema: {type: string, minLength: 1, maxLength: 255}
    Format:
      name: format
      in: query
      description: The form of the result. It overrides `Accept`.
      schema: {$ref: '#/components/schemas/ResultFormat'}
    AllowPartial:
      name: partial
      in: query
      description: Lets a form other than JSON hold the best iterate of a job that is not `solved`.
      schema: {type: boolean}
  headers:
    Location:
      description: The job's path. Sent in reply to a submission.
      schema: {type: string}
    Retry-After:
      description: The seconds after which to ask again.
      schema: {type: integer}
  responses:
    Job:
      description: The job, whatever its status. `Retry-After` is sent while it is live.
      headers: &retry
        Retry-After: {$ref: '#/components/headers/Retry-After'}
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Job'}
    Result:
      description: The result of a job that has ended. In JSON, read `status` before the matrix.
      headers:
        Location: {$ref: '#/components/headers/Location'}
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Result'}
    Unreadable:
      description: The body, a parameter or a header cannot be read.
      content: &error
        application/problem+json:
          schema: {$ref: '#/components/schemas/ErrorReport'}
    Unauthorized:
      description: The service has keys, and the request holds none of them.
      content: *error
    Forbidden:
      description: The `Host` is foreign, or a write comes from a foreign `Origin`.
      content: *error
    NotFound:
      description: This key has no such job, or the job has no such part.
      content: *error
    NotAcceptable:
      description: '`Accept` allows none of the forms of a result.'
      content: *error
    NoResult:
      description: The job is live or has failed; or it is not `solved`, the form is not JSON, and `partial` is not set.
      content: *error
    TooLarge:
      description: The request is past a limit, or the job could never fit in memory.
      content: *error
    Wrong:
      description: The request is readable but wrong. `errors` points at each fault.
      content: *error
    QueueFull:
      description: Too many jobs are waiting.
      headers: *retry
      content: *error
    Unavailable:
      description: The database is away, its disk is full, or too many large requests are being served.
      headers: *retry
      content: *error
  schemas:
    ResultFormat:
      type: string
      description: '`csv`, `xlsx` and `mtx` hold the matrix. `points` is CSV of coordinates, and `pdb` a structure file.'
    Matrix:
      type: array
      description: A matrix, as its rows.
      items:
        type: array
        items: {type: number, format: double}
    ErrorReport:
      type: object
      description: An error, as RFC 9457 has it.
      required: [type, title, status, detail, errors]
      properties:
        type: {type: string, description: 'Always `about:blank`: the status tells the kind.'}
        title: {type: string, description: The name of the status.}
        status: {type: integer, description: The HTTP status.}
        detail: {type: string, description: 'What is wrong, where, and how to mend it.'}
        errors:
          type: array
          description: The faults within the problem, if that is what is wrong.
          items: {$ref: '#/components/schemas/Fault'}
    Fault:
      type: object
      description: One fault within a problem.
      required: [pointer, detail]
      properties:
        pointer: {type: string, description: 'A JSON Pointer into the problem, such as `/matrix/2/0`. Empty for the whole.'}
        detail: {type: string, description: What is wrong there and how to mend it.}
    Example:
      type: object
      description: A problem to try.
      required: [name, description, problem]
      properties:
        name: {type: string, description: A short title.}
        description: {type: string, description: What the problem shows.}
        problem: {$ref: '#/components/schemas/Problem'}
