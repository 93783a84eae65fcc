{-# LANGUAGE BangPatterns #-}
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving Show
data Record = Record { lazy :: Int, strict :: !Int } deriving Show

instance Foldable Tree where
  foldMap _ Leaf = mempty
  foldMap f (Node l x r) = foldMap f l <> f x <> foldMap f r

insert x Leaf = Node Leaf x Leaf
insert x t@(Node l y r) | x < y = Node (insert x l) y r | x > y = Node l y (insert x r) | otherwise = t

-- One pass replaces every item by the least.
repMin tree = result
  where
    (result, least) = go tree
    go Leaf = (Leaf, maxBound :: Int)
    go (Node l x r) = let { (l', a) = go l; (r', b) = go r } in (Node l' least r', minimum [a, x, b])

hamming = 1 : merge (map (* 2) hamming) (merge (map (* 3) hamming) (map (* 5) hamming))
  where
    merge as@(a : as') bs@(b : bs') = case compare a b of
      LT -> a : merge as' bs
      EQ -> a : merge as' bs'
      GT -> b : merge as bs'

fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

leftFirst _ False = 1
leftFirst True True = 2

fallThrough n | n > 5, even n = "big" | Just m <- lookup n [(1, "one")] = m
fallThrough 2 = "two"
fallThrough _ = "other"

main = do
  let tree = foldr insert Leaf [3, 1, 4, 5, 9, 2, 6]
  print (sum (repMin tree), length tree, foldl (flip (:)) [] tree, maximum tree, elem 4 tree, null tree, foldr1 (-) tree)
  print (take 15 hamming, fibs !! 200)
  print (leftFirst undefined False, (\ ~(_, _) -> 1) undefined, let (_, _) = undefined in 2, let [_] = [] in 3)
  print (length [undefined, undefined], fst (1, undefined), take 0 undefined :: [()], zip [] undefined :: [((), ())])
  print (strict (Record { lazy = undefined, strict = 1 }), strict ((Record undefined 1) { strict = 2 }))
  print (Record undefined `seq` 1, (\_ -> undefined) `seq` 2, Just undefined `seq` 3, (undefined . undefined) `seq` 4)
  print (case undefined of { _ -> 1 }, case undefined of { x -> const 2 x }, let f !_ y = y in f undefined `seq` 3)
  print (take 3 (fst (span (> 0) [1 ..])), take 2 (words (cycle "ab ")), take 3 (head (lines ('a' : 'b' : 'c' : undefined))))
  print (take 2 (fst (unzip (zip [1 ..] [1 ..]))), any even [1 ..], foldr (\x _ -> x) 0 [1 ..], take 3 (scanl (+) 0 [1 ..]))
  print (take 8 (show (Node Leaf undefined Leaf :: Tree Int)), take 4 (show [1 ..]), [1, undefined] < [2, undefined])
  print (map fallThrough [1, 2, 6, 7], [x | Just x <- [Just 1, Nothing, Just 3]], do { (x : _) <- Just ""; return x })
  print (foldr (+) 0 [1 .. 100000], foldl (+) 0 [1 .. 100000], until (> 1000) (* 2) 1)
  _ <- return undefined
  putStrLn "not run" `seq` putStrLn "end"
