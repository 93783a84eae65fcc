data Char

type String = [Char]

ord' :: Char -> Int
chr' :: Int -> Char

instance Eq Char where x == y = intEqual' (ord' x) (ord' y)
instance Ord Char where compare x y = compare (ord' x) (ord' y)
instance Bounded Char where { minBound = '\0'; maxBound = '\1114111' }

instance Enum Char where
  toEnum = chr'
  fromEnum = ord'
  enumFrom = upTo' maxBound
  enumFromThen = within' minBound maxBound

between' :: Char -> Char -> Char -> Bool
between' lowest highest c = ord' lowest <= ord' c && ord' c <= ord' highest

isDigit', isSpace' :: Char -> Bool
isDigit' = between' '0' '9'
isSpace' c
  | ord' c < 128 = c == ' ' || between' '\t' '\r' c
  | otherwise = between' '\x2000' '\x200A' c || elem c "\xA0\x1680\x202F\x205F\x3000"

-- Up to base 16. Any other character has the value 16.
digitValue' :: Char -> Int
digitValue' c
  | isDigit' c = ord' c - ord' '0'
  | between' 'a' 'f' c = ord' c - ord' 'a' + 10
  | between' 'A' 'F' c = ord' c - ord' 'A' + 10
  | otherwise = 16

lines, words :: String -> [String]
lines "" = []
lines text = let parts = break (== '\n') text in fst parts : lines (drop 1 (snd parts))
words text = case dropWhile isSpace' text of
  "" -> []
  rest -> let parts = break isSpace' rest in fst parts : words (snd parts)

unlines, unwords :: [String] -> String
unlines texts = forEach' texts (\line rest -> line ++ '\n' : rest) ""
unwords texts = separated' " " (map (++) texts) ""
