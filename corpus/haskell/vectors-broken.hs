{-# LANGUAGE GADTs, TypeFamilies #-}
-- Broken: `vappend` drops an element.
module Vectors where

data Z
data S n

data Vec e len where
  Nil :: Vec e Z
  Cons :: e -> Vec e len -> Vec e (S len)

type family Add n m
type instance Add Z m = m
type instance Add (S n) m = S (Add n m)

vappend :: Vec e n -> Vec e m -> Vec e (Add n m)
vappend Nil ys = ys
-- expect: refuted
vappend (Cons x xs) ys = vappend xs ys

four :: Vec Char (S (S (S (S Z))))
four = vappend two two
  where
    two = Cons 'a' (Cons 'b' Nil)
