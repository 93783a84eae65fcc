-- Data.Proxy, Data.Void and Data.Coerce. scope/modules.ts says which module exports what.

coerce :: Coercible a b => a -> b

type role Proxy phantom
type role KProxy phantom

data Proxy t = Proxy
data KProxy (t :: *) = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x

instance Eq (Proxy t) where _ == _ = True
instance Ord (Proxy t) where compare _ _ = EQ
instance Semigroup (Proxy t) where _ <> _ = Proxy
instance Monoid (Proxy t) where mempty = Proxy
deriving instance Show (Proxy t)
deriving instance Read (Proxy t)
deriving instance Enum (Proxy t)
deriving instance Bounded (Proxy t)

instance Functor Proxy where fmap _ _ = Proxy
instance Foldable Proxy where foldr _ end _ = end
instance Traversable Proxy where traverse _ _ = pure Proxy
instance Monad Proxy where _ >>= _ = Proxy
instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

data Void deriving (Eq, Ord, Show, Read)

instance Semigroup Void where a <> _ = a

absurd :: Void -> a
absurd void = case void of {}

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd
