infixr 8 ^^
infixl 7 /

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  x / y = x * recip y
  recip x = 1 / x

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (n, rest) ->
      let away = if rest < 0 then n - 1 else n + 1
       in case compare (abs rest) 0.5 of { LT -> n; EQ -> if even n then n else away; GT -> away }
  ceiling x = case properFraction x of (n, rest) -> if rest > 0 then n + 1 else n
  floor x = case properFraction x of (n, rest) -> if rest < 0 then n - 1 else n

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

-- A range of fractions is counted in steps, so that rounding does not add up, and goes half a step past its end.
multiples' :: Fractional a => a -> a -> [a]
multiples' start step = from 0 where from k = let !x = start + k * step in x : from (k + 1)

multiplesTo' :: (Ord a, Fractional a) => a -> a -> a -> [a]
multiplesTo' start step end =
  takeWhile (if step >= 0 then (<= end + step / 2) else (>= end + step / 2)) (multiples' start step)

-- In lowest terms, with a positive denominator.
data Ratio' a = Ratio' !a !a deriving Eq

type Rational = Ratio' Integer

ratio' :: Integral a => a -> a -> Ratio' a
ratio' n d
  | d == 0 = error "division by zero"
  | otherwise = let common = gcd n d * signum d in Ratio' (quot n common) (quot d common)

-- A literal such as `1.5e-3`.
rational' :: String -> Rational
rational' text = fromInteger (digits' (whole ++ decimals)) * 10 ^^ (power - toInteger (length decimals))
  where
    (whole, afterWhole) = span isDigit' text
    (decimals, afterDecimals) = case afterWhole of { '.' : rest -> span isDigit' rest; _ -> ("", afterWhole) }
    power = case drop 1 afterDecimals of
      '-' : size -> negate (digits' size)
      size -> digits' (dropWhile (== '+') size)

instance Integral a => Ord (Ratio' a) where
  compare (Ratio' a b) (Ratio' c d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio' a) where
  Ratio' a b + Ratio' c d = ratio' (a * d + c * b) (b * d)
  Ratio' a b * Ratio' c d = ratio' (a * c) (b * d)
  negate (Ratio' a b) = Ratio' (negate a) b
  abs (Ratio' a b) = Ratio' (abs a) b
  signum (Ratio' a _) = Ratio' (signum a) 1
  fromInteger n = Ratio' (fromInteger n) 1

instance Integral a => Real (Ratio' a) where
  toRational (Ratio' a b) = Ratio' (toInteger a) (toInteger b)

instance Integral a => Fractional (Ratio' a) where
  Ratio' a b / Ratio' c d = ratio' (a * d) (b * c)
  fromRational (Ratio' a b) = ratio' (fromInteger a) (fromInteger b)

instance Integral a => RealFrac (Ratio' a) where
  properFraction (Ratio' a b) = (fromIntegral (quot a b), Ratio' (rem a b) b)

instance Integral a => Enum (Ratio' a) where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom x = multiples' x 1
  enumFromThen x next = multiples' x (next - x)
  enumFromTo x = multiplesTo' x 1
  enumFromThenTo x next = multiplesTo' x (next - x)
