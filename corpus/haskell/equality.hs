{-# LANGUAGE GADTs, TypeFamilies #-}
-- A value of type `EQ a b` takes the same solving as the constraint `a ~ b`.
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
plusZero (Succ n) = case plusZero n of EQ -> EQ
