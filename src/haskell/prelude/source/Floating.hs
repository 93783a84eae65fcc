infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a
  sqrt x = x ** 0.5
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  x ** y = exp (log x * y)
  logBase base x = log x / log base

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits, exponent :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat k x
    | x == 0 || isNaN x || isInfinite x = x
    | (m, e) <- decodeFloat x = encodeFloat m (e + clamped' k)
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | y < 0 || isNegativeZero y && (x < 0 || isNegativeZero x) = negate (atan2 (negate y) x)
    | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
    | otherwise = if x < 0 || isNegativeZero x then pi else y

-- Past this, an exponent changes no result.
clamped' :: Int -> Int
clamped' = max (-1000000) . min 1000000

scaled' :: (Integer -> Integer -> a) -> Integer -> Int -> a
scaled' fraction m e = if e >= 0 then fraction (m * 2 ^ min e 2000) 1 else fraction m (2 ^ negate (clamped' e))

-- Double

data Double

doubleAdd', doubleSubtract', doubleMultiply', doubleDivide', doublePower' :: Double -> Double -> Double
doubleEqual', doubleUnequal', doubleLess', doubleAtMost', doubleGreater', doubleAtLeast' :: Double -> Double -> Bool
negate', abs', exp', log', sqrt', sin', cos', tan', asin', acos', atan', sinh', cosh', tanh', asinh', acosh', atanh'
  :: Double -> Double
integerToDouble' :: Integer -> Double
ratioToDouble' :: Integer -> Integer -> Double
mantissa', truncate' :: Double -> Integer
exponent' :: Double -> Int

instance Eq Double where { (==) = doubleEqual'; (/=) = doubleUnequal' }
instance Ord Double where
  compare x y = if doubleLess' x y then LT else if doubleEqual' x y then EQ else GT
  (<) = doubleLess'
  (<=) = doubleAtMost'
  (>) = doubleGreater'
  (>=) = doubleAtLeast'

instance Num Double where
  (+) = doubleAdd'
  (-) = doubleSubtract'
  (*) = doubleMultiply'
  negate = negate'
  abs = abs'
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger = integerToDouble'

instance Real Double where toRational x = scaled' ratio' (mantissa' x) (exponent' x)

instance Fractional Double where
  (/) = doubleDivide'
  fromRational (Ratio' n d) = ratioToDouble' n d

instance RealFrac Double where
  properFraction x = let !n = truncate' x in (fromInteger n, if x == 0 || exponent' x >= 0 then 0 else x - fromInteger n)
  truncate x = fromInteger (truncate' x)

instance Floating Double where
  pi = 3.141592653589793
  (**) = doublePower'
  exp = exp'
  log = log'
  sqrt = sqrt'
  sin = sin'
  cos = cos'
  tan = tan'
  asin = asin'
  acos = acos'
  atan = atan'
  sinh = sinh'
  cosh = cosh'
  tanh = tanh'
  asinh = asinh'
  acosh = acosh'
  atanh = atanh'

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat !x = (mantissa' x, exponent' x)
  encodeFloat = scaled' ratioToDouble'
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = exponent x < -1021
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom x = multiples' x 1
  enumFromThen x next = multiples' x (next - x)
  enumFromTo x = multiplesTo' x 1
  enumFromThenTo x next = multiplesTo' x (next - x)

-- Float

data Float

floatToDouble' :: Float -> Double
doubleToFloat' :: Double -> Float
ratioToFloat' :: Integer -> Integer -> Float

onFloat' :: (Double -> Double) -> Float -> Float
onFloat' f x = doubleToFloat' (f (floatToDouble' x))

onFloats' :: (Double -> Double -> Double) -> Float -> Float -> Float
onFloats' f x = onFloat' (f (floatToDouble' x))

instance Eq Float where x == y = floatToDouble' x == floatToDouble' y
instance Ord Float where
  compare x y = compare (floatToDouble' x) (floatToDouble' y)
  x > y = floatToDouble' x > floatToDouble' y
  x >= y = floatToDouble' x >= floatToDouble' y

instance Num Float where
  (+) = onFloats' (+)
  (-) = onFloats' (-)
  (*) = onFloats' (*)
  negate = onFloat' negate
  abs = onFloat' abs
  signum = onFloat' signum
  fromInteger n = doubleToFloat' (integerToDouble' n)

instance Real Float where toRational x = uncurry (scaled' ratio') (decodeFloat x)

instance Fractional Float where
  (/) = onFloats' (/)
  fromRational (Ratio' n d) = ratioToFloat' n d

instance RealFrac Float where
  properFraction x
    | isInfinite x || isNaN x = (truncate (toRational x), 0)
    | otherwise = fmap doubleToFloat' (properFraction (floatToDouble' x))

instance Floating Float where
  pi = doubleToFloat' pi
  (**) = onFloats' (**)
  exp = onFloat' exp
  log = onFloat' log
  sqrt = onFloat' sqrt
  sin = onFloat' sin
  cos = onFloat' cos
  tan = onFloat' tan
  asin = onFloat' asin
  acos = onFloat' acos
  atan = onFloat' atan
  sinh = onFloat' sinh
  cosh = onFloat' cosh
  tanh = onFloat' tanh
  asinh = onFloat' asinh
  acosh = onFloat' acosh
  atanh = onFloat' atanh

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x = case decodeFloat (floatToDouble' x) of
    (m, e) -> if m == 0 then (0, 0) else (quot m 536870912, min 105 (e + 29))
  encodeFloat = scaled' ratioToFloat'
  isNaN x = x /= x
  isInfinite x = isInfinite (floatToDouble' x)
  isDenormalized x = exponent x < -125
  isNegativeZero x = isNegativeZero (floatToDouble' x)
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom x = multiples' x 1
  enumFromThen x next = multiples' x (next - x)
  enumFromTo x = multiplesTo' x 1
  enumFromThenTo x next = multiplesTo' x (next - x)
