# Schemas: what is asked.
Constraint:
  type: string
  description: The property that the completed matrix must have.
Objective:
  type: string
  description: |
    Which valid matrix is wanted.
    - `feasible`: any that keeps what is given. The default, but for the next.
    - `max-determinant`: the one of largest determinant (`psd` with a known diagonal, `correlation`). The default for
      `correlation` without `rank`, `samples`, another method or the `paper` preset.
    - `nearest`: the one with the least weighted sum of squared changes to the given cells. Bounds and `fixed` hold.
    - `min-rank`: one of the lowest rank that solves (`low-rank`, `psd`, `correlation`, `distance`).
# The lists are nullable, or a generated client would send each one that is not set as an empty list.
Problem:
  type: object
  description: A partly known matrix, and what it must become. A field that the constraint cannot use is an error.
  required: [constraint]
  properties:
    constraint: {$ref: '#/components/schemas/Constraint'}
    name: {type: string, description: Free text that the job shows.}
    matrix:
      type: array
      nullable: true
      description: The rows. Null is unknown, and 0 is a value. One triangle is enough for a symmetric kind.
      items:
        type: array
        items: {type: number, format: double, nullable: true}
    size: {type: integer, description: 'The order of a square matrix. Without `matrix`, give this or `shape`.'}
    shape:
      type: array
      nullable: true
      description: The numbers of rows and of columns.
      items: {type: integer}
    entries:
      type: array
      nullable: true
      description: Single cells, beside `matrix` or in its place.
      items: {$ref: '#/components/schemas/Entry'}
    labels:
      type: array
      nullable: true
      description: The names of the rows and columns alike. Messages and every output use them.
      items: {type: string}
    rowLabels:
      type: array
      nullable: true
      description: The names of the rows.
      items: {type: string}
    columnLabels:
      type: array
      nullable: true
      description: The names of the columns.
      items: {type: string}
    objective: {$ref: '#/components/schemas/Objective'}
    rank:
      type: integer
      description: The largest rank (`low-rank`, `psd`, `correlation`), or the dimension of the points (`distance`).
    epsilon:
      type: number
      format: double
      description: How far each given value may move, and each bound widens. 0 by default, and no limit under `nearest`.
    minEigenvalue:
      type: number
      format: double
      description: A floor for the eigenvalues (`psd`, `correlation`). Above 0 the result is positive definite.
    keepDiagonal: {type: boolean, description: 'For `psd` with `nearest`: the variances do not move.'}
    decimals:
      type: integer
      description: Rounds the result to this many decimals, and keeps it valid (`psd`, `correlation`, stochastic kinds).
    rowSums:
      type: array
      nullable: true
      description: 'For stochastic kinds: what each row adds up to, if not 1.'
      items: {type: number, format: double}
    columnSums:
      type: array
      nullable: true
      description: 'For stochastic kinds: what each column adds up to, if not 1.'
      items: {type: number, format: double}
    squared:
      type: boolean
      description: 'For `distance`: the values, bounds, `epsilon` and the result''s matrix are squared distances.'
    anchors:
      type: array
      nullable: true
      description: 'For `distance`: points of known position. The result is in their frame.'
      items: {$ref: '#/components/schemas/Anchor'}
    reference:
      type: array
      nullable: true
      description: 'For `distance`: the true points, used only to report `rmse` and `maxError`.'
      items:
        type: array
        items: {type: number, format: double}
    atomRecords:
      type: array
      nullable: true
      description: 'For `distance`: what each point is in a molecule. It sets the handedness, and fills `pdb` output.'
      items: {$ref: '#/components/schemas/AtomRecord'}
    shrinkage:
      type: number
      format: double
      description: 'For `low-rank` with `nearest`: the weight of the nuclear norm. Cross-validated without this or `rank`.'
    riccati: {$ref: '#/components/schemas/RiccatiSystem'}
    samples:
      type: integer
      description: Makes this many seeded runs. `maxIterations` holds for each, and the time limit for all together.
    solver: {$ref: '#/components/schemas/SolverOptions'}
Entry:
  type: object
  description: What is known of one cell, and for a symmetric kind of its mirror. Name it by indices or by labels.
  properties:
    row: {type: integer, description: The row's index.}
    column: {type: integer, description: The column's index.}
    rowLabel: {type: string, description: The row's label.}
    columnLabel: {type: string, description: The column's label.}
    value: {type: number, format: double, description: The given value.}
    lower: {type: number, format: double, description: The least that the cell may hold.}
    upper: {type: number, format: double, description: The most that the cell may hold.}
    weight: {type: number, format: double, description: What its squared change counts for under `nearest`. 1 by default.}
    fixed: {type: boolean, description: 'The value does not move, whatever `epsilon` and the objective allow.'}
Anchor:
  type: object
  description: A point whose position is known.
  required: [point, position]
  properties:
    point: {type: integer, description: The point's index.}
    position:
      type: array
      description: Its coordinates.
      items: {type: number, format: double}
AtomRecord:
  type: object
  description: What a structure file says of one atom.
  properties:
    name: {type: string, description: 'The atom''s name, such as `CA`.'}
    residue: {type: string, description: 'The residue''s name, such as `ALA`.'}
    residueNumber: {type: integer, description: The residue's number within its chain.}
    insertionCode: {type: string, description: What tells residues of one number apart.}
    chain: {type: string, description: The chain's name.}
    element: {type: string, description: The element's symbol.}
    hetero: {type: boolean, description: Whether it is a HETATM record.}
RiccatiSystem:
  type: object
  description: |
    For `riccati`: the equation AᵀX + XA − XBR⁻¹BᵀX + Q = 0, whose stabilising semidefinite X is wanted. A is n × n,
    B is n × m, Q is symmetric, and R is positive definite.
  required: [a, b, q, r]
  properties:
    a: {$ref: '#/components/schemas/Matrix'}
    b: {$ref: '#/components/schemas/Matrix'}
    q: {$ref: '#/components/schemas/Matrix'}
    r: {$ref: '#/components/schemas/Matrix'}
SolverOptions:
  type: object
  description: How to solve. The defaults suit the kind and the size.
  properties:
    preset: {$ref: '#/components/schemas/Preset'}
    method: {$ref: '#/components/schemas/Method'}
    formulation: {$ref: '#/components/schemas/Formulation'}
    start: {$ref: '#/components/schemas/Start'}
    resume: {type: string, description: The id of a job from whose last iterate to go on.}
    seed: {type: integer, format: int64, description: The same seed gives the same answer. 0 by default.}
    relaxation: {type: number, format: double, description: 'The step length, above 0 and below 2.'}
    acceleration: {type: boolean, description: Whether to use Anderson acceleration.}
    polish: {type: boolean, description: Whether a fast local method may finish from the iterate.}
    tolerance:
      type: number
      format: double
      description: Relative, and 1e-8 by default. With 0 the job runs to its limit and ends `unsolved`.
    maxIterations: {type: integer, format: int64, description: The most steps of all stages together.}
    timeLimitSeconds: {type: number, format: double, description: The most solving time.}
    keepEvery: {type: integer, format: int64, description: Stores the iterate every so many steps. By default a few are kept.}
Preset:
  type: string
  description: '`tuned` by default. `paper` has a random start, and no relaxation, acceleration, restart or polish.'
Method:
  type: string
  description: The iteration. The default is `douglas-rachford`, and the others are for comparison.
Formulation:
  type: string
  description: The choice of sets. `simplex` and `product-space` are for stochastic kinds, and the rest for Hadamard kinds.
Start:
  type: string
  description: The first iterate. With Y uniform, the random ones are Y, (Y + Yᵀ)/2 and YYᵀ. `partition` solves groups of points first.
