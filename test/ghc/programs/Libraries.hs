-- | Leads to the Core of base, containers and transformers, for the mutants.
module Libraries where

import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.Cont (ContT, callCC)
import Control.Monad.Trans.Except (ExceptT, throwE)
import Control.Monad.Trans.RWS (RWST, ask, modify, tell)
import Data.Functor.Compose (Compose (..))
import qualified Data.Map as Map
import Data.Monoid (Sum (..))

step :: Monad m => Int -> ContT r (ExceptT String (RWST Int [Int] (Map.Map Int Int) m)) Int
step n = callCC $ \done -> do
  limit <- lift (lift ask)
  lift (if n < 0 then throwE "negative" else lift (tell [n] >> modify (Map.insertWith (+) n 1)))
  if n > limit then done limit else pure n

total :: (Traversable f, Traversable g) => f (g Int) -> Maybe Int
total = fmap (getSum . foldMap Sum) . traverse Just . Compose
