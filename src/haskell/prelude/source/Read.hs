type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readList = readItems'

reads :: Read a => ReadS a
reads = readsPrec 0

read :: Read a => String -> a
read = either error id . readWhole'

readWhole' :: Read a => String -> Either String a
readWhole' text = case [x | (x, rest) <- reads text, all isSpace' rest] of
  [x] -> Right x
  [] -> Left "`read` finds no parse"
  _ -> Left "`read` finds more than one parse"

readParen :: Bool -> ReadS a -> ReadS a
readParen isNeeded inner text =
  (if isNeeded then [] else inner text)
    ++ [(x, rest) | start <- after' "(" text, (x, end) <- readParen False inner start, rest <- after' ")" end]

after' :: String -> String -> [String]
after' token text = [rest | (found, rest) <- lex text, found == token]

-- A derived instance starts with a constructor, and adds the tokens and fields that follow, in order.

start' :: a -> ReadS a
start' x text = [(x, text)]

token' :: String -> ReadS a -> ReadS a
token' token before text = [(x, rest) | (x, start) <- before text, rest <- after' token start]

field' :: Read a => Int -> ReadS (a -> b) -> ReadS b
field' place before text = [(f x, rest) | (f, start) <- before text, (x, rest) <- readsPrec place start]

next' :: Read a => ReadS (a -> b) -> ReadS b
next' = field' 0 . token' ","

-- Each comes with its precedence.
readOneOf' :: [(Int, ReadS a)] -> Int -> ReadS a
readOneOf' forms place text = [found | (precedence, form) <- forms, found <- readParen (place > precedence) form text]

readTuple' :: ReadS a -> ReadS a
readTuple' inner = readParen False (\text -> after' "(" text >>= token' ")" inner)

readItems' :: Read a => ReadS [a]
readItems' = readParen False (\text -> after' "[" text >>= \rest -> end rest ++ items rest)
  where
    end text = [([], rest) | rest <- after' "]" text]
    items text = [(x : xs, rest) | (x, more) <- reads text, (xs, rest) <- end more ++ (after' "," more >>= items)]

instance Read a => Read [a] where readsPrec _ = readList

-- Literals

readToken' :: (String -> [a]) -> ReadS a
readToken' meaning text = [(x, rest) | (token, rest) <- lex text, x <- meaning token]

readSigned' :: Num a => (String -> [a]) -> Int -> ReadS a
readSigned' meaning = readOneOf' [(11, readToken' meaning), (11, negative)]
  where negative text = after' "-" text >>= readToken' (map negate . meaning)

wholeToken' :: Num a => String -> [a]
wholeToken' ('0' : mark : size) | Just base <- baseOf' mark = [fromInteger (inBase' (toInteger base) size)]
wholeToken' token = [fromInteger (digits' token) | not (null token), all isDigit' token]

floatingToken' :: Fractional a => String -> [a]
floatingToken' "NaN" = [0 / 0]
floatingToken' "Infinity" = [1 / 0]
floatingToken' token = take 1 (wholeToken' token ++ [fromRational (rational' token) | any isDigit' (take 1 token)])

instance Read Integer where readsPrec = readSigned' wholeToken'
instance Read Int where readsPrec = readSigned' wholeToken'
instance Read Word where readsPrec = readSigned' wholeToken'
instance Read Double where readsPrec = readSigned' floatingToken'
instance Read Float where readsPrec = readSigned' floatingToken'

instance (Integral a, Read a) => Read (Ratio' a) where
  readsPrec = readOneOf' [(7, field' 8 $ token' "%" $ field' 8 $ start' ratio')]

instance Read Char where
  readsPrec _ = readParen False (readToken' (\token -> [c | '\'' : body <- [token], ([c], _) <- quoted' '\'' body]))
  readList text = readParen False (readToken' string) text ++ readItems' text
    where string token = [chars | '"' : body <- [token], (chars, _) <- quoted' '"' body]

-- Tokens

lex :: ReadS String
lex text = case dropWhile isSpace' text of
  "" -> [("", "")]
  start@(c : rest)
    | c == '"' -> [upTo start end | (_, end) <- quoted' c rest]
    | c == '\'' -> [upTo start end | ([_], end) <- quoted' c rest]
    | elem c ",;()[]{}`" -> [([c], rest)]
    | isSymbol c -> [span isSymbol start]
    | isDigit' c -> [numberToken' start]
    | isLetter c -> [span (\next -> isLetter next || isDigit' next || next == '\'') start]
    | otherwise -> []
  where
    isSymbol c = elem c "!@#$%&*+./<=>?\\^|:-~"
    isLetter c = between' 'a' 'z' c || between' 'A' 'Z' c || c == '_' || c >= '\xC0' && not (isSpace' c)
    upTo start end = (take (length start - length end) start, end)

baseOf' :: Char -> Maybe Int
baseOf' mark = lookup mark (zip "xXoO" [16, 16, 8, 8])

numberToken' :: String -> (String, String)
numberToken' ('0' : mark : text)
  | Just base <- baseOf' mark, (size@(_ : _), rest) <- span ((< base) . digitValue') text = ('0' : mark : size, rest)
numberToken' text = optional ["e", "E", "e-", "E-", "e+", "E+"] (optional ["."] (span isDigit' text))
  where
    optional marks (token, rest) = head $
      [ (token ++ mark ++ size, end)
      | mark <- marks, start <- withoutPrefix' mark rest, (size@(_ : _), end) <- [span isDigit' start]
      ] ++ [(token, rest)]

withoutPrefix' :: String -> String -> [String]
withoutPrefix' prefix text = [drop (length prefix) text | take (length prefix) text == prefix]

-- The characters up to the closing quote.
quoted' :: Char -> ReadS String
quoted' _ "" = []
quoted' quote (c : text)
  | c == quote = [("", text)]
  | otherwise =
      [(first ++ others, rest) | (first, more) <- if c == '\\' then unescape' text else [([c], text)], (others, rest) <- quoted' quote more]

unescape' :: ReadS String
unescape' "" = []
unescape' text@(c : rest)
  | c == '&' = [("", rest)]
  | isSpace' c = [("", end) | '\\' : end <- [dropWhile isSpace' rest]]
  | Just meant <- lookup c (zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'") = [([meant], rest)]
  | c == '^' = [([chr' (ord' letter - 64)], end) | letter : end <- [rest], between' '@' '_' letter]
  | isDigit' c = code 10 text
  | Just base <- baseOf' c = code base rest
  | otherwise = take 1 [([meant], end) | (name, meant) <- ("DEL", '\DEL') : zip controlNames' ['\0' ..], end <- withoutPrefix' name text]
  where
    code base start =
      [ ([chr' (fromInteger n)], end)
      | (size@(_ : _), end) <- [span ((< base) . digitValue') start], let n = inBase' (toInteger base) size, n <= 1114111
      ]
