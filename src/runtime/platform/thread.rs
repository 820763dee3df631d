//! Starting a helper thread inside somebody else's process.
//!
//! A helper blocks every signal, so that no handler of the host runs on it, to `longjmp` onto another
//! thread's stack. It is a bare POSIX thread: `std::thread` would leave a destructor with the calling
//! thread, which crashes if that thread outlives the library.
#![allow(unsafe_code)]

/// The library needs 256 KB.
pub(in crate::runtime) const STACK_BYTES: usize = 1 << 20;

/// What a helper runs. It does not unwind.
pub(in crate::runtime) trait Routine: Sync {
    fn run(&self);
}

#[cfg(all(unix, not(miri)))]
pub(in crate::runtime) struct Thread(libc::pthread_t);

// SAFETY: any thread may join another.
#[cfg(all(unix, not(miri)))]
unsafe impl Send for Thread {}

#[cfg(all(unix, not(miri)))]
impl Thread {
    /// `None` if the system has no thread to give.
    ///
    /// # Safety
    /// The thread must be joined before `routine` is moved or dropped.
    pub unsafe fn start<R: Routine>(routine: &R) -> Option<Self> {
        use std::mem::MaybeUninit;
        use std::ptr::null_mut;

        extern "C" fn enter<R: Routine>(routine: *mut libc::c_void) -> *mut libc::c_void {
            // SAFETY: this is the reference that `start` was given, and it outlives the thread.
            unsafe { &*routine.cast::<R>() }.run();
            null_mut()
        }

        let (mut all, mut hosts) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        let (mut attributes, mut thread) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        let routine = std::ptr::from_ref(routine).cast_mut().cast();
        // SAFETY: each value is initialised by the first call that is given it.
        unsafe {
            if libc::pthread_attr_init(attributes.as_mut_ptr()) != 0 {
                return None;
            }
            libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK_BYTES);
            // A thread inherits its mask, so there is no moment at which the helper takes signals.
            libc::sigfillset(all.as_mut_ptr());
            libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), hosts.as_mut_ptr());
            let status = libc::pthread_create(thread.as_mut_ptr(), attributes.as_ptr(), enter::<R>, routine);
            libc::pthread_sigmask(libc::SIG_SETMASK, hosts.as_ptr(), null_mut());
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
            (status == 0).then(|| Self(thread.assume_init()))
        }
    }

    pub fn join(self) {
        // SAFETY: the thread was started, and is joined once.
        unsafe { libc::pthread_join(self.0, std::ptr::null_mut()) };
    }
}

#[cfg(any(not(unix), miri))]
pub(in crate::runtime) struct Thread(std::thread::JoinHandle<()>);

#[cfg(any(not(unix), miri))]
impl Thread {
    /// # Safety
    /// The thread must be joined before `routine` is moved or dropped.
    pub unsafe fn start<R: Routine>(routine: &R) -> Option<Self> {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        // SAFETY: the caller joins the thread while the reference is good.
        unsafe { builder.spawn_unchecked(|| routine.run()) }.ok().map(Self)
    }

    pub fn join(self) {
        _ = self.0.join();
    }
}
