type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x ""
  showList xs rest = '[' : separated' "," (map shows xs) (']' : rest)

shows :: Show a => a -> ShowS
shows = showsPrec 0

showChar :: Char -> ShowS
showChar = (:)

showString :: String -> ShowS
showString = (++)

showParen :: Bool -> ShowS -> ShowS
showParen isNeeded inner rest = if isNeeded then '(' : inner (')' : rest) else inner rest

separated' :: String -> [ShowS] -> ShowS
separated' _ [] rest = rest
separated' separator (first : others) rest = first (forEach' others (\part after -> separator ++ part after) rest)

-- The forms of derived instances, each given the precedence of its place.

fieldShows' :: Show a => Int -> a -> ShowS
fieldShows' = showsPrec

showPrefix' :: Int -> String -> [ShowS] -> ShowS
showPrefix' place name fields = showParen (place > 10) (separated' " " (showString name : fields))

showInfix' :: Int -> Int -> String -> [ShowS] -> ShowS
showInfix' place precedence name fields = showParen (place > precedence) (separated' (' ' : name ++ " ") fields)

showRecord' :: Int -> String -> [String] -> [ShowS] -> ShowS
showRecord' place name labels fields = showParen (place > 10) $ \rest ->
  name ++ " {" ++ separated' ", " (zipWith labelled labels fields) ('}' : rest)
  where labelled label field after = label ++ " = " ++ field after

showTuple' :: [ShowS] -> ShowS
showTuple' = showParen True . separated' ","

instance Show a => Show [a] where showsPrec _ = showList

-- Numbers

showInteger' :: Integer -> String
showDouble' :: Double -> String
showFloat' :: Float -> String

showSigned' :: Int -> String -> ShowS
showSigned' place text = showParen (place > 6 && head text == '-') (text ++)

instance Show Integer where showsPrec place n = showSigned' place (showInteger' n)
instance Show Int where showsPrec place n = showSigned' place (showInteger' (integer' n))
instance Show Word where show n = showInteger' (wordToInteger' n)
instance Show Double where showsPrec place x = showSigned' place (showDouble' x)
instance Show Float where showsPrec place x = showSigned' place (showFloat' x)

instance Show a => Show (Ratio' a) where
  showsPrec place (Ratio' n d) = showInfix' place 7 "%" [showsPrec 8 n, showsPrec 8 d]

-- Characters

instance Show Char where
  showsPrec _ !c rest = '\'' : escape' '\'' c ('\'' : rest)
  showList text rest = '"' : forEach' text (escape' '"') ('"' : rest)

-- By their codes, from 0.
controlNames' :: [String]
controlNames' =
  words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

escape' :: Char -> Char -> ShowS
escape' quote c rest
  | c == quote || c == '\\' = '\\' : c : rest
  | between' ' ' '~' c = c : rest
  | c == '\DEL' = "\\DEL" ++ rest
  | c > '\DEL' = '\\' : shows (ord' c) (endingBefore isDigit')
  | between' '\a' '\r' c = '\\' : "abtnvfr" !! (ord' c - 7) : rest
  | c == '\SO' = "\\SO" ++ endingBefore (== 'H')
  | otherwise = '\\' : controlNames' !! ord' c ++ rest
  where
    endingBefore continues = case rest of
      next : _ | continues next -> "\\&" ++ rest
      _ -> rest
