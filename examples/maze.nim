## Digs a maze, finds the way through it, and draws both.

type
  Tile = enum
    wall = "██", open = "  ", trail = "··"
  Point = tuple[x, y: int]
  Maze = object
    tiles: seq[seq[Tile]]
    seed: uint32

const
  columns {.intdefine.} = 31
  rows {.intdefine.} = 15
  steps: array[4, Point] = [(1, 0), (0, 1), (-1, 0), (0, -1)]

func `+`(a, b: Point): Point = (a.x + b.x, a.y + b.y)
func `[]`(maze: Maze, at: Point): Tile = maze.tiles[at.y][at.x]
func `[]=`(maze: var Maze, at: Point, tile: Tile) = maze.tiles[at.y][at.x] = tile
func isInside(at: Point): bool = at.x in 1 ..< columns - 1 and at.y in 1 ..< rows - 1

func roll(maze: var Maze, sides: int): int =
  ## A xorshift generator, so that every run draws the same maze.
  maze.seed = maze.seed xor (maze.seed shl 13)
  maze.seed = maze.seed xor (maze.seed shr 17)
  maze.seed = maze.seed xor (maze.seed shl 5)
  int(maze.seed mod uint32(sides))

func dig(maze: var Maze, at: Point) =
  maze[at] = open
  let first = maze.roll(steps.len)
  for turn in 0 ..< steps.len:
    let step = steps[(first + turn) mod steps.len]
    let next = at + step + step
    if next.isInside and maze[next] == wall:
      maze[at + step] = open
      maze.dig(next)

func walk(maze: var Maze, at, goal: Point): int =
  ## Marks the way to `goal` and gives its length, or 0 at a dead end.
  if maze[at] != open: return 0
  maze[at] = trail
  if at == goal: return 1
  for step in steps:
    let rest = maze.walk(at + step, goal)
    if rest > 0: return rest + 1
  maze[at] = open

func `$`(maze: Maze): string =
  for row in maze.tiles:
    for tile in row:
      result.add $tile
    result.add '\n'

var maze = Maze(seed: 2463534242'u32)
for _ in 1 .. rows:
  maze.tiles.add newSeq[Tile](columns)
maze.dig((1, 1))
let length = maze.walk((1, 1), (columns - 2, rows - 2))
echo maze, "The way out is ", length, " tiles long."
