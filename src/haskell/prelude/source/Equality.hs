-- Data.Type.Equality.

infix 4 :~:, :~~:, ~~

data a :~: b where
  Refl :: a :~: a

deriving instance Eq (a :~: b)
deriving instance Ord (a :~: b)
deriving instance Show (a :~: b)
deriving instance a ~ b => Read (a :~: b)
deriving instance a ~ b => Bounded (a :~: b)
instance a ~ b => Enum (a :~: b) where
  fromEnum Refl = 0
  toEnum 0 = Refl
  toEnum _ = errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

castWith :: a :~: b -> a -> b
castWith Refl x = x

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl x = x

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

-- Programs know it as `==`.
type family Equal' (a :: k) (b :: k) :: Bool where
  Equal' (f a) (g b) = Both' (Equal' f g) (Equal' a b)
  Equal' a a = 'True
  Equal' a b = 'False

type family Both' (a :: Bool) (b :: Bool) :: Bool where
  Both' 'False a = 'False
  Both' 'True a = a
  Both' a 'False = 'False
  Both' a 'True = a
  Both' a a = a
