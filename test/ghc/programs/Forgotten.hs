{-# LANGUAGE BangPatterns, DataKinds, EmptyCase, KindSignatures, LinearTypes, MagicHash, PolyKinds #-}
{-# LANGUAGE RankNTypes, UnboxedSums, UnboxedTuples #-}

-- | What the translation forgets, or makes a constant of.
module Forgotten where

import GHC.Exts
import GHC.TypeLits (Nat, Symbol)

apply :: forall r a (b :: TYPE r). (a -> b) -> a -> b
apply f x = f x

swapLinear :: (a, b) %1 -> (b, a)
swapLinear (x, y) = (y, x)

divide :: Int# -> Int# -> (# Int# | () #)
divide _ 0# = (# | () #)
divide m n = (# quotInt# m n | #)

both :: Double# -> (# Double#, Char# #)
both x = (# x *## 1.5##, 'c'# #)

foreign import ccall "sin" sine :: Double -> Double

greeting :: String
greeting = "«hello»\n"

data Field (name :: Symbol) (width :: Nat) = Field

age :: Field "age" 8
age = Field

data Void

absurd :: Void -> Int
absurd v = let !n = (case v of {}) :: Bool in if n then 1 else 2
