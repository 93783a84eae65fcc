{-# LANGUAGE TypeFamilies #-}
-- Broken: `message` takes the type of the errors for that of the environment.
module Transformers where

type family Env (m :: * -> *)
type family Err (m :: * -> *)

class Monad m => MonadReader m where
  ask :: m (Env m)
  local :: (Env m -> Env m) -> m a -> m a

class Monad m => MonadError m where
  throwError :: Err m -> m a
  catchError :: m a -> (Err m -> m a) -> m a

newtype Reader r a = Reader { runReader :: r -> a }

instance Functor (Reader r) where
  fmap f m = Reader (f . runReader m)

instance Applicative (Reader r) where
  pure = Reader . const
  f <*> x = f >>= (<$> x)

instance Monad (Reader r) where
  m >>= k = Reader $ \r -> runReader (k (runReader m r)) r

type instance Env (Reader r) = r

instance MonadReader (Reader r) where
  ask = Reader id
  local change m = Reader (runReader m . change)

newtype ErrorT e m a = ErrorT { runErrorT :: m (Either e a) }

instance Functor m => Functor (ErrorT e m) where
  fmap f = ErrorT . fmap (fmap f) . runErrorT

instance Monad m => Applicative (ErrorT e m) where
  pure = ErrorT . return . Right
  f <*> x = f >>= (<$> x)

instance Monad m => Monad (ErrorT e m) where
  m >>= k = ErrorT $ do
    result <- runErrorT m
    case result of
      Left e -> return (Left e)
      Right x -> runErrorT (k x)

type instance Err (ErrorT e m) = e

instance Monad m => MonadError (ErrorT e m) where
  throwError = ErrorT . return . Left
  catchError m handler = ErrorT (runErrorT m >>= either (runErrorT . handler) (return . Right))

type instance Env (ErrorT e m) = Env m

instance MonadReader m => MonadReader (ErrorT e m) where
  ask = ErrorT (fmap Right ask)
  local change = ErrorT . local change . runErrorT

-- expect: refuted
message :: ErrorT String (Reader Int) String
message = ask

halve :: ErrorT String (Reader Int) Int
halve = do
  n <- ask
  if odd n then throwError "odd" else return (n `div` 2)
