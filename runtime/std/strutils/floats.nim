## Floats as text, and back.

type
  FloatFormatMode* = enum ffDefault, ffDecimal, ffScientific
  BinaryPrefixMode* = enum bpIEC, bpColloquial

func parseFloat*(s: string): float =
  requireWhole(s, floatLength(s, 0), "float")
  floatValue(s)

func formatFloat*(f: float; format: FloatFormatMode = ffDefault; precision: range[-1 .. 32] = 16;
                  decimalSep = '.'): string =
  let text = printFloat(f, $"gfe"[ord(format)], precision)
  if decimalSep == '.': text else: text.replace('.', decimalSep)

func formatBiggestFloat*(f: BiggestFloat; format: FloatFormatMode = ffDefault; precision: range[-1 .. 32] = 16;
                         decimalSep = '.'): string =
  formatFloat(f, format, precision, decimalSep)

func trimZeros*(x: var string; decimalSep = '.') =
  let point = x.find(decimalSep)
  if point < 0: return
  let exponent = x.nextOf("e", point)
  let kept = x.startOfRun({'0'}, exponent)
  x = x.slice(0, if kept == point + 1: point else: kept) & x.slice(exponent)

func formatSize*(bytes: int64; decimalSep = '.'; prefix = bpIEC; includeSpace = false): string =
  var amount = float(bytes)
  var power = 0
  while abs(amount) >= 1024:
    amount /= 1024
    inc power
  result = formatFloat(amount, ffDecimal, 3, decimalSep)
  result.trimZeros(decimalSep)
  if includeSpace: result.add ' '
  if power > 0: result.add(if prefix == bpIEC: "KMGTPE"[power - 1] & 'i' else: $"kMGTPE"[power - 1])
  result.add 'B'

func log10(x: float): float {.importjs: "Math.log10(#)".}
func floor(x: float): float {.importjs: "Math.floor(#)".}

func formatEng*(f: BiggestFloat; precision: range[0 .. 32] = 10; trim: bool = true; siPrefix: bool = false;
                unit: string = ""; decimalSep = '.'; useUnitSpace = false): string =
  const prefixes = ["a", "f", "p", "n", "u", "m", "", "k", "M", "G", "T", "P", "E"]
  var thousands = if f == 0: 0 else: int(floor(log10(abs(f)) / 3))
  var scaled = f / floatValue("1e" & $(3 * thousands))
  if abs(scaled) >= 1000:
    scaled /= 1000
    inc thousands
  result = formatFloat(scaled, ffDecimal, precision, decimalSep)
  if trim: result.trimZeros(decimalSep)
  if thousands != 0:
    if siPrefix and abs(thousands) <= 6: return result & ' ' & prefixes[thousands + 6] & unit
    result.add "e" & $(3 * thousands)
  if useUnitSpace: result.add ' '
  result.add unit
