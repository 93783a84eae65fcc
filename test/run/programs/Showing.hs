{-# LANGUAGE GADTs, StandaloneDeriving, EmptyDataDeriving, ExistentialQuantification #-}
infixr 5 :+:
infixl 6 `Plus`
infix 4 :=

data E = L Int | E :+: E | E `Plus` E | (:*:) E E | Neg !Double deriving (Eq, Ord, Show, Read)
data R a = R { first :: a, (<+>) :: Maybe Int, second' :: [a] } | Empty {} | (:%) { x :: Int, y :: Int }
  deriving (Eq, Ord, Show, Read)
newtype N a = N { unN :: a } deriving (Eq, Ord, Show, Read, Bounded)
newtype M = M Integer deriving (Eq, Ord, Show, Read)
data Void deriving (Eq, Show)
data G a where
  I :: Int -> G Int
  (:=) :: G a -> G a -> G Bool
  (:/) :: G a -> G a -> G a
  P :: { left :: G a, right :: G b } -> G (a, b)
deriving instance Show (G a)
data Any = forall a. Show a => Any a
deriving instance Show Any
data Größe = Größe { maß :: Char } deriving Show

data Custom = Custom
instance Show Custom where
  showsPrec d _ = shows d
  showList _ = showString "customs"

main = do
  print (L (-1) :+: L 2 :+: (L 3 :+: L 4) `Plus` (:*:) (Neg (-0.0)) (Neg (1 / 0)))
  print (Just (R (-1) (Just (-2)) [-3]), Just (Empty :: R ()), Just ((:%) 1 (-2) :: R ()))
  print (N (N (-1)), Just (M (-5)), [Left (Just Nothing), Right (LT, ())] :: [Either (Maybe (Maybe Void)) (Ordering, ())])
  print (P (I 1 := I (-2)) (I 3 :/ I 4), [Any 1, Any "s", Any (Just 'c')])
  print (Größe 'ß', "\1234\&5\SO\&H\"'\\\DEL\200\t\0", '\'', '"', ["", "\n"])
  print (Custom, [Custom], Just Custom, R Custom Nothing [], [[Custom]])
  print (showsPrec 7 (-5 :: Int) "", showsPrec 6 (-5 :: Integer) "", showsPrec 11 (toRational (-0.75)) "")
  print [0.1, 1.0e-2, 1.0e7, 9999999.0, 5.0e-324, 1.7976931348623157e308, 0 / 0, 1 / 3]
  print ([0.1, 16777217, 3.4028235e38, 1 / 3] :: [Float], (1, 'a', "b", 2.5, (), [()], True))
  print (read " ( L 1 :+: L (-2) ) " :: E, read "R { first = 'a', (<+>) = Just 3, second' = \"x\\n\" }" :: R Char)
  print (reads "12 rest" :: [(Int, String)], reads "x" :: [(Int, String)], read "[(1,N {unN = 2.5e1})]" :: [(Int, N Double)])
  print (compare (L 1) (Neg 0), L 2 :+: L 1 < L 2 :+: L 3, Neg (0 / 0) == Neg (0 / 0), max (M 1) (M 2))
  print (Neg (0 / 0) < Neg 1, Neg (0 / 0) > Neg 1, Neg (0 / 0) <= Neg 1, Neg (0 / 0) >= Neg 1, Just (0 / 0) >= Just 1)
  print (minBound :: N (Bool, Char), lex " <= 3", lex "1.5e3x", lex "'a' b")
  print (reads "Just -1" :: [(Maybe Int, String)], read "0x1F" :: Int, read "\"\\SOH\\1234\\&5\"" :: String)
