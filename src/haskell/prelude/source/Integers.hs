infixr 8 ^
infixl 7 *, `quot`, `rem`, `div`, `mod`
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = case quotRem n d of
    (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)

subtract :: Num a => a -> a -> a
subtract x y = y - x

even, odd :: Integral a => a -> Bool
even n = rem n 2 == 0
odd n = not (even n)

gcd, lcm :: Integral a => a -> a -> a
gcd x y = euclid (abs x) (abs y) where euclid a b = if b == 0 then a else euclid b (rem a b)
lcm x y = if y == 0 || x == 0 then 0 else abs (quot x (gcd x y) * y)

-- The order of the multiplications decides how a floating-point result is rounded.
(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n < 0 = error "`^` with a negative exponent"
  | n == 0 = 1
  | otherwise = squaring x n Nothing
  where
    squaring base k found
      | even k = squaring (base * base) (quot k 2) found
      | k == 1 = maybe base (base *) found
      | otherwise = squaring (base * base) (quot k 2) (Just (maybe base (base *) found))

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

both' :: (a -> a -> a) -> (a -> a -> a) -> a -> a -> (a, a)
both' quotient remainder n d = let !r = remainder n d in (quotient n d, r)

-- Int

data Int

intAdd', intSubtract', intMultiply', intQuot', intRem', intDiv', intMod' :: Int -> Int -> Int
intEqual', intUnequal', intLess', intAtMost', intGreater', intAtLeast' :: Int -> Int -> Bool
integer' :: Int -> Integer
integerToInt' :: Integer -> Int

instance Eq Int where { (==) = intEqual'; (/=) = intUnequal' }
instance Ord Int where
  compare x y = if intLess' x y then LT else if intEqual' x y then EQ else GT
  (<) = intLess'
  (<=) = intAtMost'
  (>) = intGreater'
  (>=) = intAtLeast'

instance Bounded Int where
  minBound = intSubtract' (-9223372036854775807) 1
  maxBound = 9223372036854775807

instance Num Int where
  (+) = intAdd'
  (-) = intSubtract'
  (*) = intMultiply'
  negate n = intSubtract' 0 n
  abs n = if n < 0 then negate n else n
  signum n = if n < 0 then -1 else if n == 0 then 0 else 1
  fromInteger = integerToInt'

instance Real Int where toRational n = Ratio' (integer' n) 1

instance Integral Int where
  quot = intQuot'
  rem = intRem'
  div = intDiv'
  mod = intMod'
  quotRem = both' intQuot' intRem'
  divMod = both' intDiv' intMod'
  toInteger = integer'

instance Enum Int where
  succ n = if n == maxBound then error "`succ` of the largest `Int`" else n + 1
  pred n = if n == minBound then error "`pred` of the smallest `Int`" else n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom n = [n .. maxBound]
  enumFromThen = within' minBound maxBound
  enumFromTo n end = if n > end then [] else counting' n end
  enumFromThenTo n next end = map integerToInt' [integer' n, integer' next .. integer' end]

counting' :: Int -> Int -> [Int]
counting' !n end = n : if n == end then [] else counting' (n + 1) end

-- Integer

data Integer

integerAdd', integerSubtract', integerMultiply', integerQuot', integerRem', integerDiv', integerMod'
  :: Integer -> Integer -> Integer
integerEqual', integerUnequal', integerLess', integerAtMost', integerGreater', integerAtLeast'
  :: Integer -> Integer -> Bool

instance Eq Integer where { (==) = integerEqual'; (/=) = integerUnequal' }
instance Ord Integer where
  compare x y = if integerLess' x y then LT else if integerEqual' x y then EQ else GT
  (<) = integerLess'
  (<=) = integerAtMost'
  (>) = integerGreater'
  (>=) = integerAtLeast'

instance Num Integer where
  (+) = integerAdd'
  (-) = integerSubtract'
  (*) = integerMultiply'
  negate n = integerSubtract' 0 n
  abs n = if n < 0 then negate n else n
  signum n = if n < 0 then -1 else if n == 0 then 0 else 1
  fromInteger n = n

instance Real Integer where toRational n = Ratio' n 1

instance Integral Integer where
  quot = integerQuot'
  rem = integerRem'
  div = integerDiv'
  mod = integerMod'
  quotRem = both' integerQuot' integerRem'
  divMod = both' integerDiv' integerMod'
  toInteger n = n

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = integer'
  fromEnum = integerToInt'
  enumFrom n = stepping' 1 n
  enumFromThen n next = stepping' (next - n) n
  enumFromTo n end = if n > end then [] else n : [n + 1 .. end]
  enumFromThenTo n next end = takeWhile (if next >= n then (<= end) else (>= end)) [n, next ..]

stepping' :: Integer -> Integer -> [Integer]
stepping' step !n = n : stepping' step (n + step)

-- A literal that is too large for an `Int`.
digits' :: String -> Integer
digits' = inBase' 10

inBase' :: Integer -> String -> Integer
inBase' base = accumulate' (\total digit -> total * base + integer' (digitValue' digit)) 0

-- Word

data Word

wordToInteger' :: Word -> Integer
integerToWord' :: Integer -> Word

onWords' :: (Integer -> Integer -> Integer) -> Word -> Word -> Word
onWords' f x y = integerToWord' (f (wordToInteger' x) (wordToInteger' y))

instance Eq Word where x == y = wordToInteger' x == wordToInteger' y
instance Ord Word where compare x y = compare (wordToInteger' x) (wordToInteger' y)
instance Bounded Word where { minBound = 0; maxBound = -1 }

instance Num Word where
  (+) = onWords' (+)
  (-) = onWords' (-)
  (*) = onWords' (*)
  abs n = n
  signum = min 1
  fromInteger = integerToWord'

instance Real Word where toRational n = Ratio' (wordToInteger' n) 1

instance Integral Word where
  quotRem = both' (onWords' quot) (onWords' rem)
  toInteger = wordToInteger'

instance Enum Word where
  succ n = if n == maxBound then error "`succ` of the largest `Word`" else n + 1
  pred n = if n == 0 then error "`pred` of the smallest `Word`" else n - 1
  toEnum n = if n < 0 then error "a negative `Int` is no `Word`" else fromIntegral n
  fromEnum n = if n > fromIntegral (maxBound :: Int) then error "this `Word` is too large for an `Int`" else fromIntegral n
  enumFrom n = [n .. maxBound]
  enumFromThen n next = [n, next .. if next >= n then maxBound else 0]
  enumFromTo n end = map integerToWord' [toInteger n .. toInteger end]
  enumFromThenTo n next end = map integerToWord' [toInteger n, toInteger next .. toInteger end]
