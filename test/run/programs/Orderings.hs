-- NaN shows how GHC defines the operators of a derived `Ord`.
data Two = Two Double | Other deriving (Eq, Ord)
newtype Wrapped = Wrapped Double deriving (Eq, Ord)
data Three = Three Double | B3 | C3 deriving (Eq, Ord)
data Four = Four Double | B4 | C4 | D4 deriving (Eq, Ord)

table :: Ord a => (Double -> a) -> IO ()
table make = print [[x < y, x <= y, x > y, x >= y] | (a, b) <- pairs, let x = make a, let y = make b]
  where pairs = [(0 / 0, 1), (1, 0 / 0), (1, 2), (2, 2), (2, 1)]

main = table Two >> table Wrapped >> table Three >> table Four >> table ((,) 'a') >> table (: [])
