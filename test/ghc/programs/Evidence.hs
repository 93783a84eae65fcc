{-# LANGUAGE ConstraintKinds, DataKinds, FlexibleContexts, GADTs, PolyKinds, RankNTypes, RoleAnnotations #-}
{-# LANGUAGE ScopedTypeVariables, TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances #-}

-- | Each sort of coercion that FC has.
module Evidence where

import Data.Coerce
import Data.Kind

data Nat = Z | S Nat

type family Add (m :: Nat) (n :: Nat) :: Nat where
  Add 'Z n = n
  Add ('S m) n = 'S (Add m n)

data Vec (n :: Nat) a where
  Nil :: Vec 'Z a
  Cons :: a -> Vec n a -> Vec ('S n) a

append :: Vec m a -> Vec n a -> Vec (Add m n) a
append Nil ys = ys
append (Cons x xs) ys = Cons x (append xs ys)

zipVec :: Vec n a -> Vec n b -> Vec n (a, b)
zipVec Nil Nil = Nil
zipVec (Cons x xs) (Cons y ys) = Cons (x, y) (zipVec xs ys)

type family Same a b :: Bool where
  Same a a = 'True
  Same a b = 'False

type family Pick (c :: Bool) a b where
  Pick 'True a b = a
  Pick 'False a b = b

picked :: (Pick (Same Int Int) Char Bool, Pick (Same Int Bool) Char Bool)
picked = ('x', True)

type family Elem c
type instance Elem [a] = a
type instance Elem (Maybe a) = a
type instance Elem (a, b) = b

elements :: Elem [a] -> Elem (Maybe b) -> Elem (a, b) -> (a, b, b)
elements x y z = (x, y, z)

data family Array a
newtype instance Array Bool = Bits Int
data instance Array (a, b) = Both (Array a) (Array b)

split :: Array (Bool, b) -> (Int, Array b)
split (Both (Bits n) rest) = (n, rest)

data Equal (a :: k) (b :: k) where
  Refl :: Equal a a

transitive :: Equal a b -> Equal b c -> Equal c a
transitive Refl Refl = Refl

halves :: forall (f :: Type -> Type) g a b. Equal (f a) (g b) -> (Equal f g, Equal a b)
halves Refl = (Refl, Refl)

arrows :: Equal (a -> b) (c -> d) -> a -> d -> (c, b)
arrows Refl x y = (x, y)

fromGiven :: (Elem c ~ Int) => c -> Elem c -> Int
fromGiven _ n = n

newtype Age = Age Int
newtype Wrap f a = Wrap (f a)
newtype Cont r a = Cont (forall s. (a -> s -> r) -> s -> r)
data Tag (a :: k) = Tag

ages :: [Int -> Maybe Int] -> [Age -> Maybe Age]
ages = coerce

unwrapAll :: [Wrap Maybe Age] -> [Maybe Int]
unwrapAll = coerce

resume :: Cont Int Age -> Cont Age Int
resume = coerce

retag :: Tag Int -> Tag Bool
retag = coerce

under :: Coercible a b => (b, [a]) -> (a, [b])
under = coerce

-- A phantom parameter inside a nominal one is nominal.
class Witness a where
  witness :: Equal a (Tag [a])

viaWitness :: forall a b. Witness a => Equal a b -> Equal b (Tag [b])
viaWitness Refl = witness

newtype Tagged a = Tagged (Tag [a])

untag :: Equal a b -> Tagged a -> Tag [b]
untag Refl (Tagged tag) = tag

data Dict (c :: Constraint) = c => Dict

reshow :: Equal a b -> Dict (Show a) -> Dict (Show b)
reshow Refl dict = dict

data Some f = forall a. Some (f a) (a -> Int)

measure :: Some [] -> [Int]
measure (Some xs size) = map size xs

newtype Box a = Box a

type family Open (b :: Box Nat) :: Nat where
  Open ('Box n) = n

reopen :: Box (Vec (Open ('Box n)) a) -> Vec n a
reopen (Box xs) = xs

-- The kind of its second parameter depends on one that is not the first.
data Later a k (b :: k) = Later a

later :: a -> Later a (Type -> Type) Maybe
later = Later
