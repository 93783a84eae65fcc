{-# LANGUAGE RankNTypes, GADTs, TypeFamilies, LambdaCase, ScopedTypeVariables, TypeApplications, AllowAmbiguousTypes #-}
newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }
instance Monad m => Functor (StateT s m) where fmap f m = m >>= return . f
instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  f <*> x = f >>= \g -> fmap g x
instance Monad m => Monad (StateT s m) where
  StateT m >>= k = StateT $ \s -> m s >>= \(a, s') -> runStateT (k a) s'

lift m = StateT (\s -> fmap (\a -> (a, s)) m)
tick :: Monad m => StateT Int m Int
tick = StateT (\n -> return (n, n + 1))

newtype Fix f = In (f (Fix f))
data ExprF r = Num Integer | Add r r
instance Functor ExprF where fmap f = \case { Num n -> Num n; Add a b -> Add (f a) (f b) }
cata algebra (In layer) = algebra (fmap (cata algebra) layer)

newtype Church = Church (forall a. (a -> a) -> a -> a)
newtype Self a = Self (Self a -> a)
fixpoint f = (\x@(Self g) -> f (g x)) (Self (\x@(Self g) -> f (g x)))

data Nested a = Flat a | Nest (Nested (a, a)) deriving (Eq, Show)

class Container c where
  type Item c
  empty :: c
  add :: Item c -> c -> c
  fill :: [Item c] -> c
  fill = foldr add empty
instance Container [a] where { type Item [a] = a; empty = []; add = (:) }
instance Container Int where { type Item Int = Bool; empty = 0; add b n = 2 * n + fromEnum b }

class Named a where name :: String
instance Named Int where name = "Int"
instance Named a => Named [a] where name = "[" ++ name @a ++ "]"

class Variadic r where total :: Int -> r
instance Variadic Int where total = id
instance (a ~ Int, Variadic r) => Variadic (a -> r) where total n m = total (n + m)

main = do
  result <- runStateT (mapM (\c -> tick >>= \n -> lift (print (n, c)) >> return n) "ab") 5
  print result
  print (runStateT (lift "xy" >>= \c -> fmap ((,) c) tick) 0)
  print (cata (\case { Num n -> n; Add a b -> a + b }) (In (Add (In (Num 1)) (In (Num 2)))))
  print (case Church (\f -> f . f . f) of Church n -> n n (+ 1) 0, fixpoint (\f n -> if n == 0 then 1 else n * f (n - 1)) 5)
  print (Nest (Nest (Flat ((1, 2), (3, 4)))), fill "ab" :: String, fill [True, False, True] :: Int)
  print (name @[[Int]], total 1 2 3 :: Int)
  print (sequence [[1, 2], [3, 4]], traverse (\x -> if x > 0 then Right x else Left x) [1, -2, -3], sequenceA [(+ 1), (* 2)] 5)
  print (("a", (+ 1)) <*> ("b", 2), ("x", 1) >>= \n -> ("y", n), mconcat [Just "a", Nothing, Just "b"], mempty :: (String, Ordering))
  print (Just 1 <* Just 2, [1, 2] *> "ab", 0 <$ Just 1, concatMap show (Just 1), sum (1, 2), zip3 [1, 2] "ab" [(), ()])
  putStr (unlines [unwords ["λ", "𝔸"], ""])
