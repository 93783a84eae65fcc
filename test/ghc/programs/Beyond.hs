{-# LANGUAGE DataKinds, GADTs, KindSignatures, PolyKinds, RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables, TypeApplications, TypeFamilies, TypeOperators #-}

-- | Each binding but `caller` and `plain` needs something that FC lacks.
module Beyond where

import Data.Kind
import GHC.Exts (RuntimeRep (..), TYPE)
import GHC.TypeLits

data Tag (a :: k) = Tag

data Hetero (a :: j) (b :: k) where
  HRefl :: Hetero a a

heterogeneous :: forall j k (a :: j) (b :: k). Hetero a b -> Tag a -> Tag b
heterogeneous HRefl tag = tag

data Equal a b where
  Refl :: Equal a a

arithmetic :: Equal (n + 0) n
arithmetic = Refl

data OfType = forall (b :: Type). OfType (Tag b)

kinds :: forall k (a :: k). Equal k Type -> Tag a -> OfType
kinds Refl tag = OfType tag

bare :: Tag TYPE
bare = Tag

type family Sort (k :: Type)
type instance Sort (TYPE 'IntRep) = Int
type instance Sort (TYPE 'WordRep) = Word

forgotten :: Sort (TYPE 'IntRep) -> Int
forgotten n = n

caller :: Hetero Int Int -> Tag Int
caller proof = heterogeneous proof Tag

data Partly a where
  Plain :: Int -> Partly a
  Kinded :: forall k (a :: k). Tag a -> Partly (Tag a)

plain :: Partly a
plain = Plain 1
