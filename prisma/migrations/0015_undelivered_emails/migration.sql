-- CreateEnum
CREATE TYPE "UndeliveredReason" AS ENUM ('unknown_recipient', 'refused', 'link_expired');

-- CreateTable
CREATE TABLE "UndeliveredEmail" (
    "id" UUID NOT NULL,
    "recipient" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "reason" "UndeliveredReason" NOT NULL,
    "reply" TEXT NOT NULL,
    "givenUpAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "UndeliveredEmail_pkey" PRIMARY KEY ("id")
);
