infix 4 `elem`, `notElem`

class Foldable t where
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  foldMap f = foldr (mappend . f) mempty
  foldr f end xs = compose' (foldMap (Composed' . f) xs) end
  foldl f start xs = foldl f start (toList' xs)
  foldr1 f = foldr1 f . toList'
  foldl1 f = foldl1 f . toList'
  null = foldr (\_ _ -> False) True
  length = length . toList'
  elem x = any (x ==)
  maximum = foldl1 (\x y -> if x >= y then x else y)
  minimum = foldl1 (\x y -> if x <= y then x else y)
  sum = sum . toList'
  product = product . toList'

-- Functions under composition, which give `foldr` from `foldMap`.
data Composed' a = Composed' (a -> a)

compose' :: Composed' a -> a -> a
compose' (Composed' f) = f

instance Semigroup (Composed' a) where f <> g = Composed' (compose' f . compose' g)
instance Monoid (Composed' a) where mempty = Composed' id

toList' :: Foldable t => t a -> [a]
toList' = foldr (:) []

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f = sequenceA . fmap f
  sequenceA = traverse id
  mapM = traverse
  sequence = sequenceA

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f = foldr (\x rest -> f x >> rest) (return ())

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ = mapM_ id

and, or :: Foldable t => t Bool -> Bool
and = foldr (&&) True
or = foldr (||) False

all, any :: Foldable t => (a -> Bool) -> t a -> Bool
all holds = foldr (\x rest -> if holds x then rest else False) True
any holds = foldr (\x rest -> if holds x then True else rest) False

concat :: Foldable t => t [a] -> [a]
concat = foldr (++) []

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f = foldr (\x rest -> f x ++ rest) []

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x = not . elem x

instance Foldable [] where
  foldr f end xs = forEach' xs f end
  foldl _ total [] = total
  foldl f total (x : xs) = foldl f (f total x) xs
  foldr1 _ [] = emptyList' "foldr1"
  foldr1 f (x : xs) = case xs of { [] -> x; _ -> f x (foldr1 f xs) }
  foldl1 _ [] = emptyList' "foldl1"
  foldl1 f (x : xs) = foldl f x xs
  length = accumulate' (\n _ -> n + 1) 0
  maximum [] = emptyList' "maximum"
  maximum (x : xs) = accumulate' max x xs
  minimum [] = emptyList' "minimum"
  minimum (x : xs) = accumulate' min x xs
  sum = accumulate' (+) 0
  product = accumulate' (*) 1

instance Traversable [] where traverse f = foldr (\x rest -> fmap (:) (f x) <*> rest) (pure [])

instance Foldable Maybe where foldr f end = maybe end (\x -> f x end)
instance Traversable Maybe where traverse f = maybe (pure Nothing) (fmap Just . f)

instance Foldable (Either e) where foldr f end = either (const end) (\x -> f x end)
instance Traversable (Either e) where traverse f = either (pure . Left) (fmap Right . f)
