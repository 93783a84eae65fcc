{-# LANGUAGE GADTs, TypeFamilies #-}
-- Broken: `plusZero` does not use the induction hypothesis.
module Equality where

import Prelude hiding (EQ)

data EQ a b where
  EQ :: EQ a a

toConstraint :: EQ a b -> a -> b
toConstraint EQ x = x

fromConstraint :: (a ~ b) => EQ a b
fromConstraint = EQ

data Z
data S n

data Nat n where
  Zero :: Nat Z
  Succ :: Nat n -> Nat (S n)

type family Add n m
type instance Add Z m = m
type instance Add (S n) m = S (Add n m)

plusZero :: Nat n -> EQ (Add n Z) n
plusZero Zero = EQ
-- expect: unproved
plusZero (Succ n) = EQ
