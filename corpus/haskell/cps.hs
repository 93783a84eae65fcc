{-# LANGUAGE GADTs, TypeFamilies #-}
-- A CPS transformation whose type says that it preserves types. A variable carries its translation.
module Cps where

data Z

type family Cps t
type instance Cps (a, b) = (Cps a, Cps b)
type instance Cps (s -> t) = (Cps s, Cps t -> Z) -> Z

data Exp t where
  Var :: ValK (Cps t) -> Exp t
  Pair :: Exp a -> Exp b -> Exp (a, b)
  Lam :: (Exp s -> Exp t) -> Exp (s -> t)
  App :: Exp (s -> t) -> Exp s -> Exp t

data ValK t where
  PairK :: ValK a -> ValK b -> ValK (a, b)
  LamK :: (ValK a -> ExpK) -> ValK (a -> Z)

data ExpK where
  AppK :: ValK (a -> Z) -> ValK a -> ExpK
  SplitK :: ValK (a, b) -> (ValK a -> ValK b -> ExpK) -> ExpK

cps :: Exp t -> (ValK (Cps t) -> ExpK) -> ExpK
cps (Var v) k = k v
cps (Pair a b) k = cps a $ \x -> cps b $ \y -> k (PairK x y)
cps (Lam body) k = k (LamK (\p -> SplitK p (\x done -> cps (body (Var x)) (AppK done))))
cps (App f a) k = cps f $ \g -> cps a $ \x -> AppK g (PairK x (LamK k))
