{-# LANGUAGE PolyKinds #-}

-- The files of this folder make up the Prelude that Haskell programs see, as one module. A signature without a
-- definition is a primitive. A name that ends in a prime is not exported.

infixr 9 .
infixr 5 :
infix 4 ==, /=, <, <=, >=, >
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`

data Bool = False | True deriving (Eq, Ord, Show, Read, Enum, Bounded)
data Ordering = LT | EQ | GT deriving (Eq, Ord, Show, Read, Enum, Bounded)
data Maybe a = Nothing | Just a deriving (Eq, Ord, Show, Read)
data Either a b = Left a | Right b deriving (Eq, Ord, Show, Read)

undefined :: a
error, errorWithoutStackTrace :: [Char] -> a
errorWithoutStackTrace = error

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

asTypeOf :: a -> a -> a
asTypeOf = const

seq :: a -> b -> b
seq !_ y = y

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

($), ($!) :: (a -> b) -> a -> b
f $ x = f x
f $! !x = f x

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done f x = if done x then x else until done f (f x)

otherwise :: Bool
otherwise = True

not :: Bool -> Bool
not a = if a then False else True

(&&), (||) :: Bool -> Bool -> Bool
a && b = if a then b else False
a || b = if a then True else b

maybe :: b -> (a -> b) -> Maybe a -> b
maybe nothing _ Nothing = nothing
maybe _ just (Just x) = just x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left x) = left x
either _ right (Right y) = right y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

-- The operators of a derived `Ord`.
above', notAbove', notBelow', atLeast' :: Ord a => a -> a -> Bool
above' x y = y < x
notAbove' x y = not (y < x)
notBelow' x y = not (x < y)
atLeast' x y = y <= x

thenCompare' :: Ordering -> Ordering -> Ordering
thenCompare' EQ later = later
thenCompare' first _ = first

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum [fromEnum x ..]
  enumFromThen x next = map toEnum [fromEnum x, fromEnum next ..]
  enumFromTo x end = map toEnum [fromEnum x .. fromEnum end]
  enumFromThenTo x next end = map toEnum [fromEnum x, fromEnum next .. fromEnum end]

-- `enumFrom` and `enumFromThen` for a type with a first and a last value.
upTo' :: Enum a => a -> a -> [a]
upTo' highest x = [x .. highest]

within' :: Enum a => a -> a -> a -> a -> [a]
within' lowest highest x next = [x, next .. if fromEnum next >= fromEnum x then highest else lowest]

-- A derived `toEnum`.
constructorAt' :: String -> [a] -> Int -> a
constructorAt' name values n = case drop n values of
  value : _ | n >= 0 -> value
  _ -> error ("`" ++ name ++ "` has no constructor with the number " ++ show n)

-- A derived instance reaches its fields through functions whose names start with `field`, which errors know them by.

fieldsEqual' :: Eq a => a -> a -> Bool -> Bool
fieldsEqual' x y later = if x == y then later else False

fieldsCompare' :: Ord a => a -> a -> Ordering -> Ordering
fieldsCompare' x y later = case compare x y of { EQ -> later; first -> first }

fieldAtMost' :: Ord a => a -> a -> Bool
fieldAtMost' = (<=)

fieldMinBound', fieldMaxBound' :: Bounded a => a
fieldMinBound' = minBound
fieldMaxBound' = maxBound
