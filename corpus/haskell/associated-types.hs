{-# LANGUAGE TypeFamilies, FlexibleContexts #-}
-- An associated type is sugar for a family and its instances.
module AssociatedTypes where

class Eq (Key c) => Indexed c where
  type Key c
  type Key c = Int
  keys :: c -> [Key c]

  hasKey :: c -> Key c -> Bool
  hasKey c key = key `elem` keys c

instance Indexed [a] where
  keys xs = [0 .. length xs - 1]

newtype Table k v = Table [(k, v)]

instance Eq k => Indexed (Table k v) where
  type Key (Table k v) = k
  keys (Table rows) = map fst rows

both = hasKey "abc" 1 && hasKey (Table [('x', ())]) 'x'
