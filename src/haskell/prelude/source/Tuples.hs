-- Tuples have up to seven components.

instance Show () where show () = "()"
instance Read () where readsPrec _ = readTuple' (start' ())
deriving instance Eq ()
deriving instance Ord ()
deriving instance Enum ()
deriving instance Bounded ()
instance Semigroup () where _ <> _ = ()
instance Monoid () where mempty = ()

deriving instance (Eq a, Eq b) => Eq (a, b)
deriving instance (Ord a, Ord b) => Ord (a, b)
deriving instance (Bounded a, Bounded b) => Bounded (a, b)
instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showTuple' [shows a, shows b]
instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readTuple' (next' $ field' 0 $ start' (,))
instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a1, b1) <> (a2, b2) = (a1 <> a2, b1 <> b2)
instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)
instance Functor ((,) a) where fmap f (a, x) = (a, f x)
instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (a1, f) <*> (a2, x) = (a1 <> a2, f x)
instance Monoid a => Monad ((,) a) where
  (a1, x) >>= f = case f x of (a2, y) -> (a1 <> a2, y)
instance Foldable ((,) a) where foldr f end (_, x) = f x end
instance Traversable ((,) a) where traverse f (a, x) = fmap ((,) a) (f x)

deriving instance (Eq a, Eq b, Eq c) => Eq (a, b, c)
deriving instance (Ord a, Ord b, Ord c) => Ord (a, b, c)
deriving instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c)
instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showTuple' [shows a, shows b, shows c]
instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readTuple' (next' $ next' $ field' 0 $ start' (,,))
instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a1, b1, c1) <> (a2, b2, c2) = (a1 <> a2, b1 <> b2, c1 <> c2)
instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)
instance Functor ((,,) a b) where fmap f (a, b, x) = (a, b, f x)
instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a1, b1, f) <*> (a2, b2, x) = (a1 <> a2, b1 <> b2, f x)
instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a1, b1, x) >>= f = case f x of (a2, b2, y) -> (a1 <> a2, b1 <> b2, y)

deriving instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d)
deriving instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d)
instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showTuple' [shows a, shows b, shows c, shows d]
instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ = readTuple' (next' $ next' $ next' $ field' 0 $ start' (,,,))
instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a1, b1, c1, d1) <> (a2, b2, c2, d2) = (a1 <> a2, b1 <> b2, c1 <> c2, d1 <> d2)
instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)
instance Functor ((,,,) a b c) where fmap f (a, b, c, x) = (a, b, c, f x)
instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c) where
  pure x = (mempty, mempty, mempty, x)
  (a1, b1, c1, f) <*> (a2, b2, c2, x) = (a1 <> a2, b1 <> b2, c1 <> c2, f x)
instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c) where
  (a1, b1, c1, x) >>= f = case f x of (a2, b2, c2, y) -> (a1 <> a2, b1 <> b2, c1 <> c2, y)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e)
instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) = showTuple' [shows a, shows b, shows c, shows d, shows e]
instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec _ = readTuple' (next' $ next' $ next' $ next' $ field' 0 $ start' (,,,,))
instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a1, b1, c1, d1, e1) <> (a2, b2, c2, d2, e2) = (a1 <> a2, b1 <> b2, c1 <> c2, d1 <> d2, e1 <> e2)
instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) => Bounded (a, b, c, d, e, f)
instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) = showTuple' [shows a, shows b, shows c, shows d, shows e, shows f]
instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readsPrec _ = readTuple' (next' $ next' $ next' $ next' $ next' $ field' 0 $ start' (,,,,,))

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g) => Bounded (a, b, c, d, e, f, g)
instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) = showTuple' [shows a, shows b, shows c, shows d, shows e, shows f, shows g]
instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readsPrec _ = readTuple' (next' $ next' $ next' $ next' $ next' $ next' $ field' 0 $ start' (,,,,,,))
