olt::lattice! {
    mod variance {
        type Sink<-T>;
        type List<+T> <: Sink<T>;
    }

    mod growing {
        type D<T>;
        type C<T> <: D<C<C<T>>>;
    }

    mod unhidden {
        type Id<+T> >: T <: T;
        type X = Id<X>;
    }

    mod both_bounds {
        type A;
        type Between<+T> >: T <: A;
    }

    mod constraint {
        type Ord<-T>;
        type Sorted<T> where T <: Ord<T>;
        type Blob;
        type Blobs = Sorted<Blob>;
    }
}

fn main() {}
