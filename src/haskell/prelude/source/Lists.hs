infixl 9 !!
infixr 5 ++

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = if x == y then xs == ys else False
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] _ = LT
  compare _ [] = GT
  compare (x : xs) (y : ys) = thenCompare' (compare x y) (compare xs ys)

emptyList' :: String -> a
emptyList' name = error ("`" ++ name ++ "` of an empty list")

-- `foldr`, with its arguments in the order of a comprehension's generator.
forEach' :: [a] -> (a -> b -> b) -> b -> b
forEach' [] _ end = end
forEach' (x : xs) f end = f x (forEach' xs f end)

accumulate' :: (b -> a -> b) -> b -> [a] -> b
accumulate' _ !total [] = total
accumulate' f !total (x : xs) = accumulate' f (f total x) xs

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

(!!) :: [a] -> Int -> a
xs !! n
  | n < 0 = error "`!!` with a negative index"
  | x : _ <- drop n xs = x
  | otherwise = error "`!!` with an index that is too large"

head, last :: [a] -> a
head (x : _) = x
head [] = emptyList' "head"
last [] = emptyList' "last"
last (x : xs) = case xs of { [] -> x; _ -> last xs }

tail, init, reverse, cycle :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyList' "tail"
init [] = emptyList' "init"
init (x : xs) = case xs of { [] -> []; _ -> x : init xs }
reverse = accumulate' (\reversed x -> x : reversed) []
cycle [] = emptyList' "cycle"
cycle xs = let whole = xs ++ whole in whole

filter, takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs
takeWhile _ [] = []
takeWhile keep (x : xs) = if keep x then x : takeWhile keep xs else []
dropWhile _ [] = []
dropWhile skip whole@(x : xs) = if skip x then dropWhile skip xs else whole

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span keep (x : xs) | keep x = let rest = span keep xs in (x : fst rest, snd rest)
span _ xs = ([], xs)
break stop = span (not . stop)

take, drop :: Int -> [a] -> [a]
take n xs = if n <= 0 then [] else case xs of { [] -> []; y : ys -> y : take (n - 1) ys }
drop n xs = if n <= 0 then xs else case xs of { [] -> []; _ : ys -> drop (n - 1) ys }

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs = if n <= 0 then ([], xs) else xs `seq` (take n xs, drop n xs)

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f total xs = total : case xs of { [] -> []; y : ys -> scanl f (f total y) ys }

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let rest = scanr f end xs in f x (head rest) : rest

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs
scanr1 f (x : xs@(_ : _)) = let rest = scanr1 f xs in f x (head rest) : rest
scanr1 _ short = short

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

zip :: [a] -> [b] -> [(a, b)]
zip = zipWith (,)

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (,,)

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip pairs = forEach' pairs (\(x, y) ~(xs, ys) -> (x : xs, y : ys)) ([], [])

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 triples = forEach' triples (\(x, y, z) ~(xs, ys, zs) -> (x : xs, y : ys, z : zs)) ([], [], [])
