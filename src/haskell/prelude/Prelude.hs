-- The Prelude that Haskell programs see. Only types matter to fclint, so a signature without a definition is a primitive,
-- as is every instance and every default method. Names that end in a prime serve the desugaring, and are not exported.
module Prelude where

infixr 9 .
infixl 9 !!
infixr 8 ^, ^^, **
infixl 7 *, /, `quot`, `rem`, `div`, `mod`
infixl 6 +, -
infixr 6 <>
infixr 5 :, ++
infix 4 ==, /=, <, <=, >=, >, `elem`, `notElem`
infixl 4 <$>, <$, <*>, *>, <*
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!, `seq`

-- Types

data Bool = False | True deriving (Eq, Ord, Show, Read, Enum, Bounded)
data Ordering = LT | EQ | GT deriving (Eq, Ord, Show, Read, Enum, Bounded)
data Maybe a = Nothing | Just a deriving (Eq, Ord, Show, Read)
data Either a b = Left a | Right b deriving (Eq, Ord, Show, Read)
data Char
data Int
data Word
data Integer
data Float
data Double
data Ratio' a
data IO a
data IOError

type Rational = Ratio' Integer
type String = [Char]
type FilePath = String
type ShowS = String -> String
type ReadS a = String -> [(a, String)]

-- Classes

class Eq a where
  (==), (/=) :: a -> a -> Bool

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]

class Bounded a where
  minBound, maxBound :: a

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b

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

class Semigroup a where
  (<>) :: a -> a -> a

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a

class Monad m => MonadFail m where
  fail :: String -> m a

class Foldable t where
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)

-- Functions

undefined :: a
error, errorWithoutStackTrace :: [Char] -> a
id :: a -> a
const :: a -> b -> a
asTypeOf :: a -> a -> a
seq :: a -> b -> b
(.) :: (b -> c) -> (a -> b) -> a -> c
($), ($!) :: (a -> b) -> a -> b
flip :: (a -> b -> c) -> b -> a -> c
until :: (a -> Bool) -> (a -> a) -> a -> a

otherwise :: Bool
not :: Bool -> Bool
(&&), (||) :: Bool -> Bool -> Bool
maybe :: b -> (a -> b) -> Maybe a -> b
either :: (a -> c) -> (b -> c) -> Either a b -> c
fst :: (a, b) -> a
snd :: (a, b) -> b
curry :: ((a, b) -> c) -> a -> b -> c
uncurry :: (a -> b -> c) -> (a, b) -> c

subtract :: Num a => a -> a -> a
even, odd :: Integral a => a -> Bool
gcd, lcm :: Integral a => a -> a -> a
(^) :: (Num a, Integral b) => a -> b -> a
(^^) :: (Fractional a, Integral b) => a -> b -> a
fromIntegral :: (Integral a, Num b) => a -> b
realToFrac :: (Real a, Fractional b) => a -> b

(<$>) :: Functor f => (a -> b) -> f a -> f b
(=<<) :: Monad m => (a -> m b) -> m a -> m b
mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
and, or :: Foldable t => t Bool -> Bool
all, any :: Foldable t => (a -> Bool) -> t a -> Bool
concat :: Foldable t => t [a] -> [a]
concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
notElem :: (Foldable t, Eq a) => a -> t a -> Bool

map :: (a -> b) -> [a] -> [b]
(++) :: [a] -> [a] -> [a]
(!!) :: [a] -> Int -> a
head, last :: [a] -> a
tail, init, reverse, cycle :: [a] -> [a]
filter, takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
span, break :: (a -> Bool) -> [a] -> ([a], [a])
take, drop :: Int -> [a] -> [a]
splitAt :: Int -> [a] -> ([a], [a])
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
iterate :: (a -> a) -> a -> [a]
repeat :: a -> [a]
replicate :: Int -> a -> [a]
lookup :: Eq a => a -> [(a, b)] -> Maybe b
zip :: [a] -> [b] -> [(a, b)]
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
unzip :: [(a, b)] -> ([a], [b])
unzip3 :: [(a, b, c)] -> ([a], [b], [c])

lines, words :: String -> [String]
unlines, unwords :: [String] -> String
shows :: Show a => a -> ShowS
showChar :: Char -> ShowS
showString :: String -> ShowS
showParen :: Bool -> ShowS -> ShowS
read :: Read a => String -> a
reads :: Read a => ReadS a
readParen :: Bool -> ReadS a -> ReadS a
lex :: ReadS String

putChar :: Char -> IO ()
putStr, putStrLn :: String -> IO ()
print :: Show a => a -> IO ()
getChar :: IO Char
getLine, getContents :: IO String
interact :: (String -> String) -> IO ()
readFile :: FilePath -> IO String
writeFile, appendFile :: FilePath -> String -> IO ()
readIO :: Read a => String -> IO a
readLn :: Read a => IO a
ioError :: IOError -> IO a
userError :: String -> IOError

-- Literals, comprehensions and the checks of derived instances

integer' :: Int -> Integer
rational' :: String -> Rational
forEach' :: [a] -> (a -> [b]) -> [b]
needsEq' :: Eq a => a -> a -> ()
needsOrd' :: Ord a => a -> a -> ()
needsShow' :: Show a => a -> a -> ()
needsRead' :: Read a => a -> a -> ()
needsBounded' :: Bounded a => a -> a -> ()

-- Instances

instance Eq Char
instance Ord Char
instance Show Char
instance Read Char
instance Enum Char
instance Bounded Char

instance Eq Int
instance Ord Int
instance Show Int
instance Read Int
instance Enum Int
instance Bounded Int
instance Num Int
instance Real Int
instance Integral Int

instance Eq Word
instance Ord Word
instance Show Word
instance Read Word
instance Enum Word
instance Bounded Word
instance Num Word
instance Real Word
instance Integral Word

instance Eq Integer
instance Ord Integer
instance Show Integer
instance Read Integer
instance Enum Integer
instance Num Integer
instance Real Integer
instance Integral Integer

instance Eq Float
instance Ord Float
instance Show Float
instance Read Float
instance Enum Float
instance Num Float
instance Real Float
instance Fractional Float
instance Floating Float
instance RealFrac Float
instance RealFloat Float

instance Eq Double
instance Ord Double
instance Show Double
instance Read Double
instance Enum Double
instance Num Double
instance Real Double
instance Fractional Double
instance Floating Double
instance RealFrac Double
instance RealFloat Double

instance Eq a => Eq (Ratio' a)
instance Show a => Show (Ratio' a)
instance Integral a => Ord (Ratio' a)
instance Integral a => Enum (Ratio' a)
instance Integral a => Num (Ratio' a)
instance Integral a => Real (Ratio' a)
instance Integral a => Fractional (Ratio' a)
instance Integral a => RealFrac (Ratio' a)
instance (Integral a, Read a) => Read (Ratio' a)

instance Eq IOError
instance Show IOError

instance Semigroup Ordering
instance Monoid Ordering

instance Eq a => Eq [a]
instance Ord a => Ord [a]
instance Show a => Show [a]
instance Read a => Read [a]
instance Semigroup [a]
instance Monoid [a]
instance Functor []
instance Applicative []
instance Monad []
instance MonadFail []
instance Foldable []
instance Traversable []

instance Semigroup a => Semigroup (Maybe a)
instance Semigroup a => Monoid (Maybe a)
instance Functor Maybe
instance Applicative Maybe
instance Monad Maybe
instance MonadFail Maybe
instance Foldable Maybe
instance Traversable Maybe

instance Semigroup (Either a b)
instance Functor (Either e)
instance Applicative (Either e)
instance Monad (Either e)
instance Foldable (Either e)
instance Traversable (Either e)

instance Semigroup a => Semigroup (IO a)
instance Monoid a => Monoid (IO a)
instance Functor IO
instance Applicative IO
instance Monad IO
instance MonadFail IO

instance Semigroup b => Semigroup (a -> b)
instance Monoid b => Monoid (a -> b)
instance Functor ((->) r)
instance Applicative ((->) r)
instance Monad ((->) r)

instance Eq ()
instance Ord ()
instance Show ()
instance Read ()
instance Enum ()
instance Bounded ()
instance Semigroup ()
instance Monoid ()

instance (Eq a, Eq b) => Eq (a, b)
instance (Ord a, Ord b) => Ord (a, b)
instance (Show a, Show b) => Show (a, b)
instance (Read a, Read b) => Read (a, b)
instance (Bounded a, Bounded b) => Bounded (a, b)
instance (Semigroup a, Semigroup b) => Semigroup (a, b)
instance (Monoid a, Monoid b) => Monoid (a, b)
instance Functor ((,) a)
instance Foldable ((,) a)
instance Traversable ((,) a)
instance Monoid a => Applicative ((,) a)
instance Monoid a => Monad ((,) a)

instance (Eq a, Eq b, Eq c) => Eq (a, b, c)
instance (Ord a, Ord b, Ord c) => Ord (a, b, c)
instance (Show a, Show b, Show c) => Show (a, b, c)
instance (Read a, Read b, Read c) => Read (a, b, c)
instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c)
instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c)
instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c)
instance Functor ((,,) a b)
instance (Monoid a, Monoid b) => Applicative ((,,) a b)
instance (Monoid a, Monoid b) => Monad ((,,) a b)

instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d)
instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d)
instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d)
instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d)
instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d)
instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d)
instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d)
instance Functor ((,,,) a b c)
instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c)
instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c)

instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e)
instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e)
instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e)
instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e)
instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e)
instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e)
instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f)
instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f)
instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f)
instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f)
instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) => Bounded (a, b, c, d, e, f)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g)
instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g)
instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g)
instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g)
instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g) => Bounded (a, b, c, d, e, f, g)
