{-# LANGUAGE TypeFamilies, FlexibleContexts #-}
-- Broken: `insx` does not say that the elements are characters.
module Collections where

type family Elem c

class Collects c where
  empty :: c
  insert :: Elem c -> c -> c
  toList :: c -> [Elem c]

newtype BitSet = BitSet Integer

type instance Elem BitSet = Char

instance Collects BitSet where
  empty = BitSet 0
  insert c set@(BitSet bits)
    | c `elem` toList set = set
    | otherwise = BitSet (bits + 2 ^ fromEnum c)
  toList (BitSet bits) = [c | c <- ['\0' .. '\255'], odd (bits `div` 2 ^ fromEnum c)]

type instance Elem [e] = e

instance Eq e => Collects [e] where
  empty = []
  insert x xs = if x `elem` xs then xs else x : xs
  toList = id

-- expect: unproved
insx :: Collects c => c -> c
insx c = insert 'x' c

member :: (Collects c, Eq (Elem c)) => Elem c -> c -> Bool
member x = any (== x) . toList

-- The context `Eq (Elem [a])` follows from `Eq a`.
hasDuplicate :: Eq a => [a] -> Bool
hasDuplicate [] = False
hasDuplicate (x : xs) = member x xs || hasDuplicate xs

merge from to = foldr insert to (toList from)
