infixr 6 <>
infixl 4 <$>, <$, <*>, *>, <*
infixl 1 >>, >>=
infixr 1 =<<

class Semigroup a where
  (<>) :: a -> a -> a

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat xs = forEach' xs mappend mempty

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ m = fmap (const x) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  m *> n = (id <$ m) <*> n
  m <* n = fmap const m <*> n

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  m >> n = m >>= \_ -> n
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

instance Semigroup Ordering where (<>) = thenCompare'
instance Monoid Ordering where mempty = EQ

instance Semigroup [a] where (<>) = (++)
instance Monoid [a] where mempty = []
instance Functor [] where fmap = map
instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
instance Monad [] where xs >>= f = [y | x <- xs, y <- f x]
instance MonadFail [] where fail _ = []

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> n = n
  m <> Nothing = m
  Just x <> Just y = Just (x <> y)
instance Semigroup a => Monoid (Maybe a) where mempty = Nothing
instance Functor Maybe where fmap f = maybe Nothing (Just . f)
instance Applicative Maybe where
  pure = Just
  m <*> n = m >>= \f -> fmap f n
  m *> n = m >> n
instance Monad Maybe where m >>= f = maybe Nothing f m
instance MonadFail Maybe where fail _ = Nothing

instance Semigroup (Either a b) where
  Left _ <> n = n
  m <> _ = m
instance Functor (Either e) where fmap f = either Left (Right . f)
instance Applicative (Either e) where
  pure = Right
  m <*> n = m >>= \f -> fmap f n
instance Monad (Either e) where m >>= f = either Left f m

instance Semigroup b => Semigroup (a -> b) where (<>) f g x = f x <> g x
instance Monoid b => Monoid (a -> b) where mempty _ = mempty
instance Functor ((->) r) where fmap = (.)
instance Applicative ((->) r) where
  pure = const
  (<*>) f g x = f x (g x)
instance Monad ((->) r) where (>>=) m f x = f (m x) x
