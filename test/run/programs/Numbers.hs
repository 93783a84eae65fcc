data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded)
data Both = Both Colour Bool deriving (Show, Bounded)

data V = V Int Int deriving (Eq, Show)
instance Num V where
  V a b + V c d = V (a + c) (b + d)
  V a b * V c d = V (a * c) (b * d)
  negate (V a b) = V (negate a) (negate b)
  abs = id
  signum = id
  fromInteger n = V (fromInteger n) 0

classify :: V -> String
classify 0 = "zero"
classify (-1) = "minus one"
classify _ = "other"

main = do
  print ([Red ..], [Blue, Green ..], [Red, Blue ..], take 3 [Green, Green ..], [Blue .. Red], succ Red, pred Blue)
  print (map fromEnum [minBound .. maxBound :: Colour], toEnum 1 :: Colour, minBound :: Both, maxBound :: Both)
  print (['a', 'c' .. 'i'], [10, 8 .. 1], [1.0, 1.5 .. 3.2], [0.1 .. 1], [3, 2.5 .. 1], [() ..], [False ..])
  print ([maxBound - 1 ..] :: [Int], [minBound + 2, minBound + 1 ..] :: [Int], [maxBound - 3, maxBound - 1 ..] :: [Int])
  print (maxBound + 1 :: Int, minBound - 1 :: Int, abs minBound :: Int, 3037000500 * 3037000500 :: Int, 2 ^ 64 :: Int)
  print (0 - 1 :: Word, fromIntegral (maxBound :: Word) :: Int, 2 ^ 63 `div` 3 :: Word, [maxBound - 1 ..] :: [Word])
  print [(divMod a b, quotRem a b) | a <- [7, -7, 0, 2 ^ 70 + 1, -2 ^ 53], b <- [2, -2, 2 ^ 53 + 1]]
  print [(div a b, mod a b, quot a b, rem a b) | a <- [minBound, maxBound, -4 :: Int], b <- [2, -3, maxBound]]
  print (product [1 .. 30], 123456789012345678901234567890 - 1, gcd (2 ^ 80) (6 ^ 40), lcm (-4) 6, gcd 0 0, 0xFFFFFFFFFFFFFFFFF)
  print (9007199254740991 + 2, 9007199254740993 - 2 == 9007199254740991, 94906267 * 94906267, signum (-2 ^ 90), 0 * (-1))
  print [(round x, truncate x, floor x, ceiling x) | x <- [0.5, 1.5, 2.5, -0.5, -2.5, -2.7, 1e20]]
  print (properFraction (-3.75) :: (Int, Double), toRational 0.1, fromRational (3 / 4) :: Float, realToFrac (0.1 :: Float) :: Double)
  print (2 ^^ (-3), 2 ** 0.5, sqrt 16, logBase 2 1024, pi, exp 1, atan2 (-0.0) (-1))
  print (decodeFloat 1.5, encodeFloat 3 (-1), significand 8, exponent 8, scaleFloat 2 1.5, floatDigits (1 :: Float), isNegativeZero (-0))
  print (1 / 3 + 1 / 6 :: Rational, [1 / 2, 1 .. 2] :: [Rational], round (5 / 2 :: Rational), recip (-2) :: Rational)
  print (map classify [0, -1, V 1 1], 3 - V 1 2 * 2, sum [V 1 2, 3], V 2 3 ^ 5, subtract 1 5, even (-2), odd (-3))
  print (fromEnum 3.9, fromEnum 'λ', toEnum 955 :: Char, succ 1.5, fromInteger (2 ^ 65 + 3) :: Int, -5 `mod` 3, (-5) `mod` 3)
